// Automata that read two words side by side. The shorter is padded, and to accept is to have an edge to ACCEPT.
#pragma once

#include <numeric>
#include <utility>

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
[[gnu::flatten]] inline Automaton trimmed(const Automaton& automaton, Meter& meter) {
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

// Moore's refinement: return the class of each state, after that of ACCEPT. A round looks only at the states that lead
// to one that has just changed its class. The others keep theirs, and so does the largest part of a class with no
// other.
inline std::vector<int> classes_of(const Automaton& automaton, Meter& meter) {
    std::vector<int> part(automaton.size() + 1), sizes{automaton.size()}, due(automaton.size());
    std::vector<int> groups, leaders, counts, names, heirs, moved;
    std::vector<char> is_due(automaton.size());
    std::iota(due.begin(), due.end(), 0);
    part[0] = ACCEPT;
    Automaton back;
    Slots slots;
    auto are_alike = [&](Edge one, Edge other) {
        return one.label == other.label && part[one.target + 1] == part[other.target + 1];
    };
    while (!due.empty()) {
        for (auto* list : {&groups, &leaders, &counts, &names, &moved}) list->clear();
        slots.clear(due.size());
        for (int state : due) {
            const Span<Edge> edges = automaton[state];
            uint64_t hash = part[state + 1];
            for (Edge edge : edges) hash = mixed(hash, uint64_t(part[edge.target + 1]) << 24 ^ edge.label);
            groups.push_back(slots.number(mixed(hash, 1), [&](int other) {
                const Span<Edge> theirs = automaton[leaders[other]];
                return part[leaders[other] + 1] == part[state + 1] &&
                       std::equal(edges.begin(), edges.end(), theirs.begin(), theirs.end(), are_alike);
            }));
            if (size_t(groups.back()) == leaders.size()) {
                leaders.push_back(state);
                counts.push_back(0);
            }
            counts[groups.back()]++;
            sizes[part[state + 1]]--;
            meter(3 * edges.size() + 10);
        }
        heirs.resize(sizes.size());
        for (size_t group = 0; group < leaders.size(); group++) heirs[part[leaders[group] + 1]] = group;
        for (size_t group = 0; group < leaders.size(); group++)
            if (int& heir = heirs[part[leaders[group] + 1]]; counts[group] > counts[heir]) heir = group;
        for (size_t group = 0; group < leaders.size(); group++) {
            const int old = part[leaders[group] + 1];
            names.push_back(!sizes[old] && size_t(heirs[old]) == group ? old : sizes.size());
            if (names.back() != old) sizes.push_back(0);
            sizes[names.back()] = counts[group];
        }
        for (size_t i = 0; i < due.size(); i++)
            if (std::exchange(part[due[i] + 1], names[groups[i]]) != names[groups[i]]) moved.push_back(due[i]);
        if (!moved.empty() && !back.size()) back = reversed(automaton);
        due.clear();
        for (int state : moved)
            for (Edge edge : back[state])
                if (!std::exchange(is_due[edge.target], true)) due.push_back(edge.target);
        if (16 * due.size() > is_due.size()) {  // in their order, they are read from memory far more quickly
            due.clear();
            for (int state = 0; state < automaton.size(); state++)
                if (is_due[state]) due.push_back(state);
        }
        for (int state : due) is_due[state] = false;
    }
    return part;
}

// That of a trim deterministic automaton. It is numbered breadth first, so it is canonical.
inline Automaton minimised(const Automaton& automaton, Meter& meter) {
    const std::vector<int> part = classes_of(automaton, meter);
    std::vector<int> leaders(*std::max_element(part.begin(), part.end()) + 1);
    for (int state = 0; state < automaton.size(); state++) leaders[part[state + 1]] = state;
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

using Outlook = unsigned __int128;

// Return for each state, after ACCEPT, a bit for each way in which one of the two words can go on for three letters.
inline std::vector<Outlook> outlooks(const Automaton& automaton, int (Edge::*letter)() const, Meter& meter) {
    std::vector<Outlook> found(automaton.size() + 1, 1), shorter;
    for (unsigned weight : {1, 5, 25}) {
        shorter = found;
        for (int state = 0; state < automaton.size(); state++) {
            Outlook all = 0;
            for (Edge edge : automaton[state]) {
                const unsigned turn = ((edge.*letter)() + 1) * weight % 128;  // padding turns nothing
                const Outlook rest = shorter[edge.target + 1];
                all |= rest << turn | rest >> (128 - turn) % 128;
            }
            found[state + 1] = all;
        }
        meter(2 * automaton.edges.size());
    }
    return found;
}

// Return a trim automaton for the (u, w) such that the left accepts some (u, v) and the right (v, w). It is not
// deterministic. Most pairs of states lead nowhere, and most of those soon disagree on v.
[[gnu::flatten]] inline Automaton joined(const Automaton& left, const Automaton& right, Meter& meter) {
    static constexpr Edge IDLE{END, ACCEPT};
    auto edges_of = [](const Automaton& each, int state) {
        return state == ACCEPT ? Span<Edge>{&IDLE, &IDLE + 1} : each[state];
    };
    const auto offered = outlooks(left, &Edge::second, meter), wanted = outlooks(right, &Edge::first, meter);
    Automaton product;
    Keys pairs;
    pairs.number(0);
    for (size_t state = 0; state < pairs.keys.size(); state++) {
        const Span<Edge> ours = edges_of(left, pairs.keys[state] >> 32);
        const Span<Edge> theirs = edges_of(right, uint32_t(pairs.keys[state]));
        meter(ours.size() * std::min<size_t>(theirs.size(), 16));
        for (Edge one : ours)
            for (Edge other : theirs.size() > 8 ? reading_first(theirs, one.second()) : theirs) {
                if (other.first() != one.second() || !(offered[one.target + 1] & wanted[other.target + 1])) continue;
                const uint64_t key = uint64_t(uint32_t(one.target)) << 32 | uint32_t(other.target);
                const bool is_over = one.target == ACCEPT && other.target == ACCEPT;
                product.edges.push_back({label_of(one.first(), other.second()), is_over ? ACCEPT : pairs.number(key)});
            }
        product.end_state(meter);
    }
    return trimmed(product, meter);
}

// Return whether a deterministic automaton accepts all that a trim one does.
inline bool is_within(const Automaton& small, const Automaton& large, Meter& meter) {
    auto is_before = [](Edge edge, int label) { return edge.label < label; };
    Keys pairs;
    pairs.number(0);
    for (size_t state = 0; state < pairs.keys.size(); state++) {
        const Span<Edge> ours = small[pairs.keys[state] >> 32], theirs = large[uint32_t(pairs.keys[state])];
        meter(10 * ours.size() + 5);
        meter.hold(6 * pairs.keys.size());
        for (Edge edge : ours) {
            const Edge* same = std::lower_bound(theirs.begin(), theirs.end(), edge.label, is_before);
            if (same == theirs.end() || same->label != edge.label) return false;
            if (edge.label != END) pairs.number(uint64_t(edge.target) << 32 | uint32_t(same->target));
        }
    }
    return true;
}

inline Automaton composed(const Automaton& left, const Automaton& right, Meter& meter) {
    return minimised(determinised(joined(left, right, meter), meter), meter);
}

}  // namespace automatic
