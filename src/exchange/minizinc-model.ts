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

array[TYPE] of var 0..max([0] ++ most): pool :: add_to_output;
array[VISIT] of var MOVE: move;
array[WAY] of var 0..max([0] ++ quantity): uses :: add_to_output;
array[ARRIVAL] of var 0..max([0] ++ quantity): dropped :: add_to_output;

constraint forall(t in TYPE)(pool[t] <= most[t]);
constraint forall(v in VISIT)(move[v] in moves[v]);

array[VISIT] of var int: shift :: add_to_output = [move_by[move[v]] | v in VISIT];
array[ARRIVAL] of var 0..period - 1: start =
  [((time[a] + shift[visit[a]]) mod period + period) mod period | a in ARRIVAL];

% Every load is covered, and no way is taken more often than could be needed.
function int: enough(WAY: w) = (quantity[arrival[w]] + covers[w] - 1) div covers[w];

constraint forall(w in WAY)(uses[w] <= enough(w));
constraint forall(a in ARRIVAL)(
  dropped[a] <= may_drop[a] * quantity[a] /\\
  sum(w in ways[a])(covers[w] * uses[w]) + dropped[a] >= quantity[a]
);

% The holds of each type fit in its pool. A hold that may run past the period's end is
% there a second time, a period earlier. One more task spans the period. It takes what the
% pool leaves of the most, which keeps the capacity constant, and a container for each whole
% period that a hold lasts.
constraint forall(t in TYPE)(
  let {
    array[int] of WAY: all = [w | w in WAY where type_of[w] = t];
    array[int] of WAY: held = [w | w in all where span[w] mod period > 0];
    array[int] of WAY: late = [w | w in held where ub(start[arrival[w]]) + span[w] mod period > period];
    var 0..most[t]: taken = most[t] - pool[t] + sum(w in all)(span[w] div period * uses[w]);
  } in cumulative(
    [0] ++ [start[arrival[w]] | w in held] ++ [start[arrival[w]] - period | w in late],
    [period] ++ [span[w] mod period | w in held ++ late],
    [taken] ++ [uses[w] | w in held ++ late],
    most[t]
  )
);`;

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

export const objective = (isFixed: boolean): string => `var 0..dearest: total =
  sum(t in TYPE)(type_cost[t] * max(0, pool[t] - owned[t])) +
  sum(w in WAY)(price[w] * uses[w]) +
  sum(a in ARRIVAL)(move_price[move[visit[a]]] + drop_price[a] * dropped[a]);

float: cost :: output_only :: add_to_output = fix(total) / scale;

% Try first to move nothing, to drop nothing, and to serve each arrival in its first way.
solve :: int_search(
  move ++ dropped ++ [uses[max(ways[a]) + min(ways[a]) - w] | a in ARRIVAL, w in ways[a]] ++ ${isFixed ? "container ++ " : ""}pool,
  input_order, indomain_min
) minimize total;`;
