/** The constraints of the MiniZinc export. They are the same for every schedule, and follow its data. */

export const LEGEND = `% A visit arrives on one or more days of a period that repeats. Each arrival's load is
% covered by containers, each taken in one of the arrival's ways, or is dropped at a price.
% A way holds a container of one type from the arrival until it is free again. A visit may
% move, alike on all its days. The pool must have a container for every hold under way.
%
% A solution has:
%   pool[t]       the containers of type t, owned ones included
%   shift[v]      the minutes by which visit v moves; negative is earlier
%   uses[w]       the containers that take way w
%   dropped[a]    the units of arrival a that are left unserved
%   cost          the plan's cost, which is the objective, total, divided by scale
%   checksum      a number by which freight verify matches the solution to its schedule`;

export const FIXED_LEGEND = "%   container[s]  which of its type's containers makes stop s; negative if it is not made";

export const DECISIONS = `include "cumulative.mzn";

% Cumulative on a circle. A task that may run past the period's end is there a second time,
% a period earlier. One more task spans the period. It takes what the supply leaves of the
% cap, which keeps the capacity constant, and what the others use for whole periods.
predicate cyclic_cumulative(
  array[int] of var int: s, array[int] of int: d, array[int] of var int: r, var int: supply, int: cap
) = let {
  set of int: TASK = index_set(s);
  array[int] of int: part = [i | i in TASK where d[i] mod period > 0];
  array[int] of int: late = [i | i in part where ub(s[i]) + d[i] mod period > period];
  var 0..cap: taken = cap - supply + sum(i in TASK)(d[i] div period * r[i]);
} in cumulative(
  [0] ++ [s[i] | i in part] ++ [s[i] - period | i in late],
  [period] ++ [d[i] mod period | i in part ++ late],
  [taken] ++ [r[i] | i in part ++ late],
  cap
);

% How many containers of way w would take the whole load.
function int: enough(WAY: w) = (quantity[arrival[w]] - 1) div covers[w] + 1;

array[TYPE] of var int: pool :: add_to_output = [let { var 0..most[t]: n } in n | t in TYPE];
array[WAY] of var int: uses :: add_to_output = [let { var 0..enough(w): n } in n | w in WAY];
array[VISIT] of var int: move = [let { var moves[v]: m } in m | v in VISIT];

array[VISIT] of var int: shift :: add_to_output = [move_by[move[v]] | v in VISIT];
array[ARRIVAL] of var 0..period - 1: start =
  [((time[a] + shift[visit[a]]) mod period + period) mod period | a in ARRIVAL];
array[ARRIVAL] of var int: dropped :: add_to_output =
  [max(0, quantity[a] - sum(w in ways[a])(covers[w] * uses[w])) | a in ARRIVAL];

% Load that may not be dropped is covered.
set of ARRIVAL: FIRM = {a | a in ARRIVAL where may_drop[a] = 0};
constraint forall(a in FIRM)(dropped[a] = 0);

% The holds of each type fit in its pool.
constraint forall(t in TYPE)(
  let { array[int] of WAY: own = [w | w in WAY where type_of[w] = t] } in cyclic_cumulative(
    [start[arrival[w]] | w in own], [span[w] | w in own], [uses[w] | w in own], pool[t], most[t]
  )
);

% Whatever is chosen, each arrival holds at least so many containers for at least so long.
var 0..sum(most): containers;
constraint containers = sum(pool);
constraint redundant_constraint(cyclic_cumulative(
  [start[a] | a in FIRM],
  [min(w in ways[a])(span[w]) | a in FIRM],
  [min(w in ways[a])(enough(w)) | a in FIRM],
  containers, sum(most)
));`;

export const LIMITS = `% The schedule's own limits.
constraint forall(l in LIMIT)(
  sum(t in TYPE)(per_container[l, t] * pool[t]) + sum(w in WAY)(per_stop[l, w] * uses[w]) +
  per_move[l] * sum(v in VISIT)(shift[v] != 0) + sum(a in ARRIVAL)(per_drop[l] * dropped[a])
  <= limit_max[l]
);`;

export const FIXED = `% Fixed rotation: a container makes the same stops in every period, which is colouring
% circular arcs.
include "diffn.mzn";
include "seq_precede_chain.mzn";

array[STOP] of var int: container :: add_to_output =
  [let { var {-s} union 1..most[type_of[way[s]]]: c } in c | s in STOP];

constraint forall(w in WAY)(uses[w] = sum(s in stops[w])(container[s] > 0));
constraint forall(s in STOP)(container[s] <= pool[type_of[way[s]]]);

% Stops are rectangles, with time across and containers up. One that is not made has a row to itself.
constraint forall(t in TYPE where exists(s in STOP)(type_of[way[s]] = t))(
  let {
    array[int] of STOP: all = [s | s in STOP where type_of[way[s]] = t];
    array[int] of STOP: late = [s | s in all where ub(start[arrival[way[s]]]) + span[way[s]] > period];
  } in diffn(
    [start[arrival[way[s]]] | s in all] ++ [start[arrival[way[s]]] - period | s in late],
    [container[s] | s in all ++ late],
    [span[way[s]] | s in all ++ late],
    [1 | s in all ++ late]
  ) /\\ symmetry_breaking_constraint(seq_precede_chain([0] ++ [container[s] | s in all]))
);

% The stops of one way are alike, so those that are made come first, in rising order.
constraint symmetry_breaking_constraint(forall(w in WAY, s in stops[w] where s - 1 in stops[w])(
  container[s] > 0 -> (0 < container[s - 1] /\\ container[s - 1] < container[s])
));`;

export const objective = (isFixed: boolean): string => `var 0..dearest: total;
constraint total =
  sum(t in TYPE)(type_cost[t] * max(0, pool[t] - owned[t])) +
  sum(w in WAY)(price[w] * uses[w]) +
  sum(a in ARRIVAL)(move_price[move[visit[a]]] + drop_price[a] * dropped[a]);

constraint redundant_constraint(
  total >= min(type_cost) * (containers - sum(t in TYPE)(min(owned[t], most[t])))
);

float: cost :: output_only :: add_to_output = fix(total) / scale;

% Try first to move nothing, to drop nothing, and to serve each arrival in its first way.
solve :: int_search(
  move ++ [dropped[a] > 0 | a in ARRIVAL] ++
  [uses[max(ways[a]) + min(ways[a]) - w] | a in ARRIVAL, w in ways[a]] ++ ${isFixed ? "container ++ " : ""}pool,
  input_order, indomain_min
) minimize total;`;
