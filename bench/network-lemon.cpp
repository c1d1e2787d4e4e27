// LEMON's network simplex on a circulation from standard input: the counts of nodes and arcs, then for each arc its tail,
// head, lower bound, upper bound (-1 for none) and cost. Prints the least cost, and the milliseconds without the reading.
#include <chrono>
#include <iostream>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>
#include <limits>

int main() {
  using Graph = lemon::SmartDigraph;
  Graph graph;
  Graph::ArcMap<long long> lower(graph), upper(graph), cost(graph);
  int nodes, arcs;
  std::cin >> nodes >> arcs;
  while (nodes-- > 0) graph.addNode();
  for (int tail, head; arcs-- > 0 && std::cin >> tail >> head;) {
    const auto arc = graph.addArc(graph.nodeFromId(tail), graph.nodeFromId(head));
    std::cin >> lower[arc] >> upper[arc] >> cost[arc];
    if (upper[arc] < 0) upper[arc] = std::numeric_limits<long long>::max();
  }
  const auto started = std::chrono::steady_clock::now();
  lemon::NetworkSimplex<Graph, long long> simplex(graph);
  if (simplex.lowerMap(lower).upperMap(upper).costMap(cost).run() != simplex.OPTIMAL) return 1;
  const std::chrono::duration<double, std::milli> taken = std::chrono::steady_clock::now() - started;
  std::cout << simplex.totalCost() << " " << taken.count() << "\n";
}
