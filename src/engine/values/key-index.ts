import { asProduct, fieldNames, isInt, isWhole, notAKey } from './jvm-types';

/** Text that two values share exactly when Scala's `==` holds between them. */
export function valueIdentity(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return `${value.length}"${value}`;
    case 'number':
      return isWhole(value) && !Number.isSafeInteger(value) ? String(BigInt(value)) : String(value);
    case 'bigint':
    case 'boolean':
      return String(value);
    case 'undefined':
      return 'null';
    case 'object': {
      if (value === null) return 'null';
      if (Array.isArray(value)) return `(${value.map(valueIdentity).join()})`;
      const { name, fields } = asProduct(value);
      return `${name}${valueIdentity(fieldNames(value))}${valueIdentity(fields)}`;
    }
    default:
      throw notAKey(typeof value);
  }
}

/** A large Long may be written as a number or as a bigint; a small one differs from the equal Int. */
function primitiveIdentity(key: unknown): unknown {
  if (typeof key === 'number' && !isInt(key) && isWhole(key)) return BigInt(key);
  return key ?? null;
}

/** Numbers keys 0, 1, 2… in order of first appearance, comparing them as the JVM's `equals` does. */
export class KeyIndex {
  readonly keys: unknown[] = [];
  private readonly primitives = new Map<unknown, number>();
  private readonly composites = new Map<unknown, number>();

  /** The key's number. A new key gets the next one, which is the count of keys before it. */
  add(key: unknown): number {
    const composite = typeof key === 'object' && key !== null;
    const slots = composite ? this.composites : this.primitives;
    const identity = composite ? valueIdentity(key) : primitiveIdentity(key);
    let slot = slots.get(identity);
    if (slot === undefined) {
      slot = this.keys.push(key) - 1;
      slots.set(identity, slot);
    }
    return slot;
  }

  find(key: unknown): number | undefined {
    return typeof key === 'object' && key !== null
      ? this.composites.get(valueIdentity(key))
      : this.primitives.get(primitiveIdentity(key));
  }
}
