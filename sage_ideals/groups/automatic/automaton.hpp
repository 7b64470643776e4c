// Automata that read two words side by side. The shorter is padded, and to accept is to have an edge to ACCEPT.
#pragma once

#include "numbering.hpp"

namespace automatic {

constexpr int RADIX = 1024, PAD = RADIX - 1, ACCEPT = -1;
constexpr int label_of(int x, int y) { return RADIX * x + y; }
constexpr int END = label_of(PAD, PAD);

struct Edge {
    int label, target;

    int first() const { return unsigned(label) / RADIX; }
    int second() const { return unsigned(label) % RADIX; }
    bool operator==(const Edge& other) const { return label == other.label && target == other.target; }
};

// State 0 is the start. In a deterministic one, the edges of a state are in the order of their labels.
struct Automaton {
    std::vector<int> starts{0};
    std::vector<Edge> edges;

    int size() const { return starts.size() - 1; }
    Span<Edge> operator[](int state) const { return {edges.data() + starts[state], edges.data() + starts[state + 1]}; }
    bool operator==(const Automaton& other) const { return starts == other.starts && edges == other.edges; }

    void end_state(Meter& meter) {
        meter(8 * (1 + edges.size() - starts.back()));
        meter.hold(3 * edges.size() + 8 * starts.size());
        starts.push_back(edges.size());
    }
};

// Return those of a state's sorted edges whose first letter is x.
inline Span<Edge> reading_first(Span<Edge> edges, int x) {
    auto is_before = [](Edge edge, int label) { return edge.label < label; };
    const Edge *first = std::lower_bound(edges.begin(), edges.end(), label_of(x, 0), is_before), *last = first;
    while (last != edges.end() && last->first() == x) last++;
    return {first, last};
}

// The first edges into the states, in an automaton that is numbered breadth first.
class Paths {
  public:
    explicit Paths(const Automaton& automaton) : steps(1) {
        for (int state = 0; state < automaton.size(); state++)
            for (Edge edge : automaton[state])
                if (edge.target == int(steps.size())) steps.push_back({edge.label, state});
    }

    // Return the two words that lead to a state, and on along one more label.
    std::pair<Word, Word> to(int state, int last = END) const {
        Word first, second;
        for (Edge step{last, state};; step = steps[step.target]) {
            if (step.first() != PAD) first += step.first();
            if (step.second() != PAD) second += step.second();
            if (!step.target) return {{first.rbegin(), first.rend()}, {second.rbegin(), second.rend()}};
        }
    }

  private:
    std::vector<Edge> steps;
};

inline Automaton reversed(const Automaton& automaton) {
    Automaton back;
    back.starts.assign(automaton.size() + 2, 0);
    for (Edge edge : automaton.edges) back.starts[edge.target + 2] += edge.target != ACCEPT;
    for (size_t i = 1; i < back.starts.size(); i++) back.starts[i] += back.starts[i - 1];
    back.edges.resize(back.starts.back());
    for (int state = 0; state < automaton.size(); state++)
        for (Edge edge : automaton[state])
            if (edge.target != ACCEPT) back.edges[back.starts[edge.target + 1]++] = {edge.label, state};
    back.starts.pop_back();
    return back;
}

// Keep the states from which a word is accepted, in their order, and the start.
inline Automaton trimmed(const Automaton& automaton, Meter& meter) {
    std::vector<int> live, number(automaton.size(), -1);
    for (int state = 0; state < automaton.size(); state++)
        for (Edge edge : automaton[state])
            if (edge.target == ACCEPT && number[state] < 0) {
                number[state] = 0;
                live.push_back(state);
            }
    meter(6 * automaton.edges.size());
    const Automaton back = reversed(automaton);
    for (size_t i = 0; i < live.size(); i++)
        for (Edge edge : back[live[i]])
            if (number[edge.target] < 0) {
                number[edge.target] = 0;
                live.push_back(edge.target);
            }
    for (int state = 1, count = 1; state < automaton.size(); state++)
        if (number[state] == 0) number[state] = count++;
    Automaton result;
    for (int state = 0; state < automaton.size(); state++) {
        if (state && number[state] < 0) continue;
        for (Edge edge : automaton[state])
            if (edge.target == ACCEPT) result.edges.push_back(edge);
            else if (number[edge.target] >= 0) result.edges.push_back({edge.label, number[edge.target]});
        result.end_state(meter);
    }
    return result;
}

// Moore's refinement of a trim deterministic automaton. The result is numbered breadth first, so it is canonical.
inline Automaton minimised(const Automaton& automaton, Meter& meter) {
    std::vector<int> part(automaton.size() + 1), next(part.size()), leaders{0};  // by the state plus one
    part[0] = next[0] = ACCEPT;
    Slots slots;
    auto are_alike = [&](Edge one, Edge other) {
        return one.label == other.label && part[one.target + 1] == part[other.target + 1];
    };
    for (size_t before = 0; before != leaders.size(); part.swap(next)) {
        before = leaders.size();
        leaders.clear();
        slots.clear();
        meter(2 * automaton.edges.size() + 6 * automaton.size());
        for (int state = 0; state < automaton.size(); state++) {
            const Span<Edge> edges = automaton[state];
            uint64_t hash = 1;
            for (Edge edge : edges) hash = mixed(hash, uint64_t(part[edge.target + 1]) << 24 ^ edge.label);
            next[state + 1] = slots.number(mixed(hash, 1), [&](int other) {
                const Span<Edge> theirs = automaton[leaders[other]];
                return std::equal(edges.begin(), edges.end(), theirs.begin(), theirs.end(), are_alike);
            });
            if (size_t(next[state + 1]) == leaders.size()) leaders.push_back(state);
        }
    }
    Automaton result;
    std::vector<int> number(leaders.size(), -1), found{part[1]};
    number[part[1]] = 0;
    for (size_t i = 0; i < found.size(); i++) {
        for (Edge edge : automaton[leaders[found[i]]]) {
            const int target = part[edge.target + 1];
            if (target != ACCEPT && number[target] < 0) {
                number[target] = found.size();
                found.push_back(target);
            }
            result.edges.push_back({edge.label, target == ACCEPT ? ACCEPT : number[target]});
        }
        result.end_state(meter);
    }
    return result;
}

// The subset construction of a trim automaton. Only padding can follow an edge with the label END.
inline Automaton determinised(const Automaton& automaton, Meter& meter) {
    Automaton result;
    Subsets subsets;
    std::vector<int> set{0};
    std::vector<uint64_t> moves;
    subsets.number(set);
    for (int state = 0; state < subsets.size(); state++) {
        moves.clear();
        for (int member : subsets[state])
            for (Edge edge : automaton[member]) moves.push_back(uint64_t(edge.label) << 32 | uint32_t(edge.target));
        meter(12 * moves.size());
        meter.hold(subsets.entries());
        std::sort(moves.begin(), moves.end());
        for (size_t i = 0; i < moves.size();) {
            const int label = moves[i] >> 32;
            for (set.clear(); i < moves.size() && int(moves[i] >> 32) == label; i++) set.push_back(uint32_t(moves[i]));
            result.edges.push_back({label, label >= END ? ACCEPT : subsets.number(set)});
        }
        result.end_state(meter);
    }
    return result;
}

// Return a trim automaton, not deterministic, for the (u, w) such that the left accepts some (u, v) and the right (v,
// w).
inline Automaton joined(const Automaton& left, const Automaton& right, Meter& meter) {
    static constexpr Edge IDLE{END, ACCEPT};
    auto edges_of = [](const Automaton& each, int state) {
        return state == ACCEPT ? Span<Edge>{&IDLE, &IDLE + 1} : each[state];
    };
    Automaton product;
    Keys pairs;
    pairs.number(0);
    for (size_t state = 0; state < pairs.keys.size(); state++) {
        const Span<Edge> ours = edges_of(left, pairs.keys[state] >> 32);
        const Span<Edge> theirs = edges_of(right, uint32_t(pairs.keys[state]));
        meter(ours.size() * std::min<size_t>(theirs.size(), 16));
        for (Edge one : ours)
            for (Edge other : reading_first(theirs, one.second())) {
                const uint64_t key = uint64_t(uint32_t(one.target)) << 32 | uint32_t(other.target);
                const bool is_over = one.target == ACCEPT && other.target == ACCEPT;
                product.edges.push_back({label_of(one.first(), other.second()), is_over ? ACCEPT : pairs.number(key)});
            }
        product.end_state(meter);
    }
    return trimmed(product, meter);
}

inline Automaton composed(const Automaton& left, const Automaton& right, Meter& meter) {
    return minimised(determinised(joined(left, right, meter), meter), meter);
}

}  // namespace automatic
