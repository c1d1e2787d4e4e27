const NO_STAYS = "a network follows containers and not planes, so it has no stays. Leave this out.";

/** What someone may well ask of a network, and why it is refused. The library, the reader and the command say the same. */
export const NOT_IN_A_NETWORK = {
  safetyStock: "a network has no safety stock. Leave this out, or allow a margin with a longer lead or delay.",
  simulate: "a network cannot be simulated. Leave this out, or simulate one station as a hub.",
  shift: "a network's flights cannot be retimed. Leave this out, or retime one station as a hub.",
  hub: "a network has all the file's stations. Leave this out, or size that one station as a hub.",
  slot: "a grid is one hub's, and cannot be a network. Leave this out.",
  defaultStay: NO_STAYS,
  maxStay: NO_STAYS,
  overlaps: NO_STAYS,
  limits: "a network has no limits but each type's max. Leave this out.",
} as const;
