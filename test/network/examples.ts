/** Three containers fly out and one comes back, so two must come back empty. */
export const SHUTTLE = {
  lead: 60,
  delay: 120,
  types: [{ id: "AKE", cost: 100, costPerUse: 2 }],
  flights: [
    { id: "out", from: "HKG", to: "FRA", depart: "02:00", arrive: "08:00", quantity: 3, positions: 4, price: 5 },
    { id: "back", from: "FRA", to: "HKG", depart: "14:00", arrive: "20:00", quantity: 1, positions: 2, price: 5 },
  ],
  transfers: [{ from: "FRA", to: "HKG", duration: "10h", price: 30 }],
};

export const withFlight = (index, fields, network = SHUTTLE) => ({
  ...network,
  flights: network.flights.map((flight, at) => (at === index ? { ...flight, ...fields } : flight)),
});
