/** Ways to hand over the same data as something other than plain objects. Each is applied at every depth. */
const DISGUISES = {
  inherited: (fields) => Object.create(fields),
  "partly inherited": (fields) => {
    const [first, ...others] = Object.entries(fields);
    return Object.assign(Object.create(Object.fromEntries(others)), first && Object.fromEntries([first]));
  },
  "getters of a class": (fields) => {
    class Private {
      #fields = fields;
      static {
        for (const key of Object.keys(fields)) {
          Object.defineProperty(Private.prototype, key, {
            get() {
              return this.#fields[key];
            },
          });
        }
      }
    }
    return new Private();
  },
  "behind proxies": (fields) => new Proxy(Object.create(fields), {}),
  "with a toJSON": (fields) =>
    new Proxy(Object.assign(Object.create(Object.defineProperty({}, "toJSON", { value: () => null })), fields), {}),
};

export const disguises = Object.entries(DISGUISES).map(([name, wrap]) => {
  const disguise = (value) => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value))
      return name === "behind proxies" ? new Proxy(value.map(disguise), {}) : value.map(disguise);
    return wrap(Object.fromEntries(Object.entries(value).map(([key, member]) => [key, disguise(member)])));
  };
  return [name, disguise];
});

/** A schedule with every field that a schedule can have. */
export const EVERY_FIELD = {
  period: "week",
  delay: "1h",
  shift: { earlier: 10, later: 20, step: 10, costPerMinute: 0.01 },
  types: [
    { id: "AKE", cost: 10, costPerUse: 1, delay: 90, owned: 1, max: 9, express: { delay: 5, costPerUse: 2 } },
    { id: "PMC", cost: 13, capacity: 2 },
  ],
  visits: [
    { id: "A", arrive: "08:00", depart: "09:00", days: [1, 3], quantity: 5, types: ["AKE"] },
    { id: "B", arrive: "Mon 09:00", depart: "Mon 11:00", quantity: 3, shift: { to: [{ by: 10, price: 1 }] } },
    { id: "C", arrive: "Mon 10:00", depart: "Mon 10:30", quantity: 2, delay: 15, dropCost: 4 },
    {
      id: "D",
      arrive: "Wed 08:30",
      depart: "Wed 12:00",
      quantity: 3,
      ways: [{ id: "w", type: "PMC", delay: 5, covers: 3, price: 7 }],
    },
  ],
  limits: [
    { id: "floor", count: "containers", max: 8, types: { AKE: 1, PMC: 3 } },
    { count: "stops", max: 2, ways: ["express"] },
  ],
};
