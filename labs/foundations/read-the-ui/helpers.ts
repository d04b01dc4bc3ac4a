import { charge } from 'stagecraft/helpers';

/** Plans a parcel's route. It takes 20 µs. */
export function route(depot: string, parcel: string): string {
  charge('route', 20);
  return `${depot.length}-${parcel.slice(-2)}`;
}
