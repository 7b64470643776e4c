// The Stallings graph of a subgroup of an automatic group, and the normal forms that are loops in it.
//
// The generators are read as loops; call their edges *given*. The graph is *closed* if, whenever a normal form u is a
// path from the base to the start of a given edge x, that of u x is a path to its end. Then the normal form of each
// member is a loop, by induction along a product of generators. One walk through the product of the graph with the
// general multiplier tests that, in time linear in the graph, and mends what it finds. It is repeated until nothing
// changes.
#pragma once

#include "multipliers.hpp"

namespace automatic {

inline Automaton general_multiplier(const std::vector<Automaton>& multipliers, Meter& meter) {
    Automaton all;
    auto add_edges = [&](size_t x, int state, int shift) {
        for (Edge edge : multipliers[x][state])
            all.edges.push_back(edge.label == END ? Edge{FIRST_ACCEPTANCE + int(x), ACCEPT}
                                                  : Edge{edge.label, edge.target + shift});
    };
    for (size_t x = 0, shift = 1; x < multipliers.size(); shift += multipliers[x++].size()) add_edges(x, 0, shift);
    all.end_state(meter);
    for (size_t x = 0, shift = 1; x < multipliers.size(); shift += multipliers[x++].size())
        for (int state = 0; state < multipliers[x].size(); state++) {
            add_edges(x, state, shift);
            all.end_state(meter);
        }
    return determinised(all, meter);
}

class StallingsGraph {
  public:
    StallingsGraph(const Word& inverses, const std::vector<Word>& generators, Meter& meter)
        : k(inverses.size()), inverses(inverses), meter(meter) {
        new_vertex();
        for (const Word& word : generators) {
            int vertex = 0;
            for (Letter x : word) {
                const int next = grow(vertex, x);
                is_given[size_t(find(vertex)) * k + x] = is_given[size_t(next) * k + inverses[x]] = true;
                vertex = next;
            }
            identify(vertex, 0);
        }
    }

    void close(const Automaton& multiplier) {
        for (has_changed = true; std::exchange(has_changed, false);) {
            nodes.clear();
            slots.clear();
            for (auto& each : visitors) each.clear();
            waiting.clear();
            visit({0, 0, 0, PAD, 0});
            for (size_t i = 0; i < waiting.size(); i++) expand(waiting[i], multiplier);
        }
    }

    // Return the automaton of the normal forms that are loops, and add the edges that they use: a start, a letter, an
    // end.
    Automaton loops(const Automaton& acceptor, std::vector<int>& used) {
        Automaton product;
        Keys pairs;
        pairs.number(0);
        for (size_t state = 0; state < pairs.keys.size(); state++) {
            const int vertex = uint32_t(pairs.keys[state]);
            for (Edge edge : acceptor[pairs.keys[state] >> 32])
                if (edge.label == END) {
                    if (vertex == 0) product.edges.push_back(edge);
                } else if (const int next = target(vertex, edge.first()); next != OFF) {
                    product.edges.push_back({edge.label, pairs.number(uint64_t(edge.target) << 32 | next)});
                }
            product.end_state(meter);
        }
        const Automaton trim = trimmed(product, meter);
        std::vector<int> vertices(trim.size());  // the first edge into a state leaves an earlier one
        std::vector<bool> is_listed(targets.size());
        for (int state = 0; state < trim.size(); state++)
            for (Edge edge : trim[state]) {
                if (edge.label == END) continue;
                const int start = vertices[state], x = edge.first();
                vertices[edge.target] = target(start, x);
                if (!is_listed[size_t(start) * k + x]) used.insert(used.end(), {start, x, target(start, x)});
                is_listed[size_t(start) * k + x] = true;
            }
        return trim;
    }

  private:
    static constexpr int OFF = -1;

    // Two words of one length lead to these vertices, and the multiplier to a state. The second may have left the
    // graph.
    struct Node {
        int first, second, state, last_letter, parent;
        int mended = OFF;  // where the second word ends, once its path has been added
        bool is_waiting = false;
    };

    const int k;
    const Word inverses;
    Meter& meter;
    std::vector<int> targets, leaders, waiting;
    std::vector<char> is_given;
    std::vector<std::vector<int>> visitors;  // the nodes at each vertex
    std::vector<Node> nodes;
    Slots slots;
    bool has_changed = false;

    int new_vertex() {
        meter(k + 20);
        meter.hold(2 * targets.size());
        targets.resize(targets.size() + k, OFF);
        is_given.resize(targets.size());
        visitors.emplace_back();
        leaders.push_back(leaders.size());
        return leaders.back();
    }

    int find(int vertex) {
        while (vertex != OFF && leaders[vertex] != vertex) vertex = leaders[vertex] = leaders[leaders[vertex]];
        return vertex;
    }

    int target(int vertex, int x) { return x == PAD || vertex == OFF ? vertex : find(targets[size_t(vertex) * k + x]); }

    void wake(int vertex) {
        has_changed = true;
        meter(visitors[vertex].size());
        for (int node : visitors[vertex])
            if (!std::exchange(nodes[node].is_waiting, true)) waiting.push_back(node);
    }

    int grow(int vertex, int x) {
        if (const int next = target(vertex = find(vertex), x); next != OFF) return next;
        const int next = new_vertex();
        targets[size_t(vertex) * k + x] = next;
        targets[size_t(next) * k + inverses[x]] = vertex;
        wake(vertex);
        return next;
    }

    void identify(int one, int other) {
        for (std::vector<std::pair<int, int>> pairs{{one, other}}; !pairs.empty();) {
            const int u = find(pairs.back().first), v = find(pairs.back().second), kept = std::min(u, v),
                      gone = std::max(u, v);
            pairs.pop_back();
            if (u == v) continue;
            meter(4 * k);
            leaders[gone] = kept;
            for (size_t ours = size_t(kept) * k, theirs = size_t(gone) * k; ours < size_t(kept + 1) * k;
                 ours++, theirs++) {
                is_given[ours] |= is_given[theirs];
                if (targets[ours] == OFF) targets[ours] = targets[theirs];
                else if (targets[theirs] != OFF) pairs.push_back({targets[ours], targets[theirs]});
            }
            const std::vector<int> moved = std::exchange(visitors[gone], {});
            visitors[kept].insert(visitors[kept].end(), moved.begin(), moved.end());
            wake(kept);
        }
    }

    void visit(Node node) {
        const uint64_t hash = mixed(mixed(mixed(1, node.first), node.second), node.state);
        const size_t number = slots.number(hash, [&](int other) {
            return nodes[other].first == node.first && nodes[other].second == node.second &&
                   nodes[other].state == node.state;
        });
        if (number < nodes.size()) return;
        meter(30);
        meter.hold(14 * nodes.size());
        node.is_waiting = true;
        nodes.push_back(node);
        waiting.push_back(number);
        visitors[node.first].push_back(number);
        if (node.second != OFF && node.second != node.first) visitors[node.second].push_back(number);
    }

    // Return where a node's second word ends, after adding the part of its path that is missing.
    int end_of_second(int number) {
        std::vector<int> path;
        for (; nodes[number].second == OFF && nodes[number].mended == OFF; number = nodes[number].parent)
            path.push_back(number);
        int vertex = find(std::max(nodes[number].second, nodes[number].mended));
        for (size_t i = path.size(); i--;) vertex = nodes[path[i]].mended = grow(vertex, nodes[path[i]].last_letter);
        return vertex;
    }

    void expand(int number, const Automaton& multiplier) {
        nodes[number].is_waiting = false;
        const Span<Edge> edges = multiplier[nodes[number].state];
        meter(10 + 2 * edges.size());
        for (Edge edge : edges) {
            const int first = find(nodes[number].first);
            if (const int x = edge.label - FIRST_ACCEPTANCE; x >= 0) {
                if (is_given[size_t(first) * k + x]) identify(end_of_second(number), target(first, x));
            } else if (const int next = target(first, edge.first()); next != OFF) {
                visit({next, target(find(nodes[number].second), edge.second()), edge.target, edge.second(), number});
            }
        }
    }
};

// Find the automaton of the members and the edges of their graph. Return whether the budget was enough.
inline bool find_members(const Automaton& acceptor, const Automaton& multiplier, const Word& inverses,
                         const std::vector<Word>& generators, Meter& meter, Automaton& members,
                         std::vector<int>& edges) try {
    StallingsGraph graph(inverses, generators, meter);
    graph.close(multiplier);
    members = graph.loops(acceptor, edges);
    return true;
} catch (Exhausted) {
    return false;
}

}  // namespace automatic
