import { resolve } from 'node:path';
import { build } from 'esbuild';
import type { Plugin } from 'vite';

const PREFIX = 'virtual:script/';

/** Serves a module as the text of one script, which is the only form in which a sandbox can be given code. */
export function scriptPlugin(root: string): Plugin {
  return {
    name: 'stagecraft:script',
    resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}.js` : undefined),
    async load(id) {
      if (!id.startsWith(`\0${PREFIX}`)) return undefined;
      const { outputFiles, metafile } = await build({
        absWorkingDir: root,
        entryPoints: [id.slice(PREFIX.length + 1, -'.js'.length)],
        bundle: true,
        format: 'iife',
        target: 'es2022',
        external: ['node:vm'],
        // Class names show in error messages, so they are not shortened.
        minifyWhitespace: true,
        minifySyntax: true,
        banner: { js: '"use strict";' },
        legalComments: 'none',
        metafile: true,
        write: false,
      });
      for (const input of Object.keys(metafile.inputs))
        if (input.startsWith('src/')) this.addWatchFile(resolve(root, input));
      return `export default ${JSON.stringify(outputFiles[0].text)};`;
    },
  };
}
