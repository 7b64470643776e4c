// Reduction to the words of an acceptor. It tells where a word goes wrong, and the differences then tell the rule.
#pragma once

#include <stdexcept>
#include <utility>

#include "automaton.hpp"

namespace automatic {

class NormalForms {
  public:
    int k = 0;
    Automaton acceptor, rule_edges;  // the latter are those of the difference machine, backwards

    NormalForms() = default;
    NormalForms(int k, Automaton given_acceptor, Automaton given_rule_edges)
        : k(k), acceptor(std::move(given_acceptor)), rule_edges(std::move(given_rule_edges)),
          targets(size_t(acceptor.size()) * k, -1), seen(rule_edges.size() * 3) {
        for (int state = 0; state < acceptor.size(); state++)
            for (Edge edge : acceptor[state])
                if (edge.first() < k) targets[size_t(state) * k + edge.first()] = edge.target;
        for (int d = 0; d < rule_edges.size(); d++) {
            auto first = rule_edges.edges.begin() + rule_edges.starts[d];
            std::stable_sort(first, first + rule_edges[d].size(), is_before);
        }
    }

    int target(int state, int letter) const { return targets[size_t(state) * k + letter]; }

    void reduce(Word& word, Meter& meter) {
        Word waiting(word.rbegin(), word.rend());
        std::vector<int> path{0};
        meter(2 * word.size());
        for (word.clear(); !waiting.empty();) {
            word += waiting.back();
            waiting.pop_back();
            path.push_back(target(path.back(), word.back()));
            if (path.back() >= 0) continue;
            rewrite_end(word, waiting, meter);
            path.resize(word.size() + 1);
        }
    }

  private:
    enum Kind { AS_LONG, SHORTER, ONLY_PADDING };  // the end of the right side that a node has read
    struct Node {
        int difference, kind, letter, parent;
    };

    std::vector<int> targets;
    std::vector<uint64_t> seen;  // the last layer that had each difference and kind
    uint64_t layer = 0;
    std::vector<Node> nodes;

    static bool is_before(Edge one, Edge other) { return one.label < other.label; }

    // Search backwards from the end for the shortest factor with an earlier equal, and put that among the waiting
    // letters.
    void rewrite_end(Word& word, Word& waiting, Meter& meter) {
        nodes.assign(1, {0, ONLY_PADDING, PAD, -1});
        for (size_t first = 0, size = word.size(); size--;) {
            const size_t stop = nodes.size();
            const int x = word[size];
            meter(8 * (stop - first));
            for (layer++; first < stop; first++) {
                const Node node = nodes[first];
                for (Edge edge : reading_first(rule_edges[node.difference], x)) {
                    const int y = edge.second();
                    if (y == PAD && (node.kind != ONLY_PADDING || word.size() - size > 2)) continue;
                    const int kind = y == PAD ? ONLY_PADDING : first && node.kind != AS_LONG ? SHORTER : AS_LONG;
                    if (edge.target) {
                        if (std::exchange(seen[3 * edge.target + kind], layer) != layer)
                            nodes.push_back({edge.target, kind, y, int(first)});
                    } else if (kind != AS_LONG || y < x) {
                        word.resize(size);
                        return put_back({0, kind, y, int(first)}, waiting);
                    }
                }
            }
        }
        throw std::logic_error("the word differences lack a rule of the word acceptor");
    }

    void put_back(Node node, Word& waiting) const {
        const size_t before = waiting.size();
        for (; node.letter != PAD; node = nodes[node.parent]) waiting += node.letter;
        std::reverse(waiting.begin() + before, waiting.end());
    }
};

}  // namespace automatic
