export class Address {
  constructor(
    readonly city: string,
    readonly postcode: number,
  ) {}
}

export class Order {
  constructor(
    readonly id: number,
    readonly customer: string,
    readonly cents: number,
    readonly address: Address,
  ) {}
}

export function parseOrder(line: string): Order {
  const [id, customer, cents, city, postcode] = line.split(',');
  return new Order(
    Number(id),
    customer,
    Number(cents),
    new Address(city, Number(postcode)),
  );
}
