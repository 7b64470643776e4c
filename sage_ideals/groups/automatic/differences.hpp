// Word differences: the elements u^-1 v, for prefixes u and v of one length of two words that are equal or neighbours.
//
// An edge (x, y) leads from d to x^-1 d y. Difference 0 is the identity. All edges are true in the group.
#pragma once

#include <unordered_map>
#include <unordered_set>

#include "automaton.hpp"
#include "knuth_bendix.hpp"

namespace automatic {

// How the right side of a rule compares with the left side so far.
enum Standing { LATER, EARLIER, SHORTER };

class Differences {
  public:
    std::vector<Word> words;
    std::vector<int> of_letter;
    std::vector<char> in_rules;        // a bit for each standing in which a rule has it
    std::vector<Equation> discovered;  // what the rules should have implied, and did not

    Differences(KnuthBendix& system, Meter& meter) : system(system), meter(meter) {
        number({});
        for (int x = 0; x < system.k; x++) of_letter.push_back(following(0, PAD, x));
        for (const auto& rule : system.rules) trace(rule.left, rule.right, 0, true);
    }

    int number(Word word) {
        system.reduce(word);
        const auto [place, is_new] = numbers.emplace(word, words.size());
        if (is_new) {
            words.push_back(word);
            in_rules.push_back(0);
            meter.hold(words.size() * (30 + word.size()));
        }
        return place->second;
    }

    // Add the differences of two words, which should end in the one given.
    void trace(const Word& u, const Word& v, int last, bool is_rule = false) {
        int d = 0;
        meter(6 * u.size());
        for (size_t i = 0; i < std::max(u.size(), v.size()); i++) {
            d = following(d, i < u.size() ? u[i] : PAD, i < v.size() ? v[i] : PAD);
            if (is_rule) in_rules[d] |= 1 << (i >= v.size() ? SHORTER : v[0] < u[0] ? EARLIER : LATER);
        }
        if (d != last) discovered.push_back({words[d], words[last]});
    }

    // Add the inverses, and return all edges.
    Automaton machine() {
        for (size_t d = 0, count = words.size(); d < count; d++) number(system.inverse(words[d]));
        Automaton result;
        Word left, word;
        std::unordered_set<Word> stems;  // the differences, less their last letters
        for (const Word& difference : words) stems.insert(difference.substr(0, difference.size() - 1));
        for (const Word& difference : words) {
            for (int x = 0; x <= system.k; x++) {
                left = x < system.k ? system.inverses[x] + difference : difference;
                system.reduce(left);
                const int state = system.state_after(left);
                const bool is_stem = stems.count(left);
                for (int y = 0; y < system.k + (x < system.k); y++) {
                    if (y < system.k && !is_stem && system.target(state, y) >= 0) {
                        meter(1);
                        continue;
                    }
                    word = left;
                    if (y < system.k) word += y;
                    system.reduce(word);
                    meter(12);
                    const auto place = numbers.find(word);
                    if (place != numbers.end()) result.edges.push_back({label_of(padded(x), padded(y)), place->second});
                }
            }
            result.end_state(meter);
        }
        compare_with_inverse_edges(result);
        return result;
    }

  private:
    KnuthBendix& system;
    Meter& meter;
    std::unordered_map<Word, int> numbers;
    Keys steps;
    std::vector<int> ends;  // of the steps

    int padded(int x) const { return x < system.k ? x : PAD; }
    int inverse(int x) const { return x == PAD ? PAD : system.inverses[x]; }

    // The product is reduced in the same two steps as in machine(), so that both find the same edge.
    int following(int d, int x, int y) {
        const size_t step = steps.number(uint64_t(d) << 20 | label_of(x, y));
        if (step < ends.size()) return ends[step];
        Word word = x == PAD ? words[d] : system.inverses[x] + words[d];
        system.reduce(word);
        ends.push_back(number(y == PAD ? word : word + Letter(y)));
        return ends.back();
    }

    void compare_with_inverse_edges(const Automaton& edges) {
        auto is_before = [](Edge edge, int label) { return edge.label < label; };
        for (int d = 0; d < edges.size(); d++)
            for (Edge edge : edges[d]) {
                const int label = label_of(inverse(edge.first()), inverse(edge.second()));
                const Span<Edge> there = edges[edge.target];
                const Edge* back = std::lower_bound(there.begin(), there.end(), label, is_before);
                if (back != there.end() && back->label == label && back->target != d)
                    discovered.push_back({words[d], words[back->target]});
            }
    }
};

// Return the edges among the differences of rules.
inline Automaton within_rules(const Automaton& machine, const std::vector<char>& in_rules, Meter& meter) {
    Automaton result;
    for (int d = 0; d < machine.size(); d++) {
        for (Edge edge : machine[d])
            if (edge.first() != PAD && (!d || in_rules[d]) && (!edge.target || in_rules[edge.target]))
                result.edges.push_back(edge);
        result.end_state(meter);
    }
    return result;
}

// Return the automaton of the words in which the machine finds no factor with an earlier equal. Its labels are (x, x).
//
// A state is the set of the ways to stand inside a rule. The right side of a rule is at most two letters shorter.
inline Automaton word_acceptor(const Automaton& machine, const std::vector<char>& in_rules, int k, Meter& meter) {
    constexpr int USEFUL[] = {1 << LATER, 1 << LATER | 1 << EARLIER, 1 << SHORTER};
    const size_t width = machine.size() / 16 + 1;  // four bits for a difference
    std::vector<uint64_t> reached(k * width);
    std::vector<int> set;
    std::vector<char> rejected;
    Subsets subsets;
    subsets.number(set);
    Automaton result;
    for (int state = 0; state < subsets.size(); state++) {
        rejected.assign(k, false);
        auto follow = [&](int d, int standing) {
            meter(2 * machine[d].size());
            for (Edge edge : machine[d]) {
                const int x = edge.first(), y = edge.second();
                if ((!d && x == y) || (standing == SHORTER && (y != PAD || edge.target))) continue;
                const int next = y == PAD ? SHORTER : d ? standing : y < x ? EARLIER : LATER;
                if (!edge.target) rejected[x] |= next != LATER;
                else if (in_rules[edge.target] & USEFUL[next])
                    reached[x * width + edge.target / 16] |= uint64_t(1) << (edge.target % 16 * 4 + next);
            }
        };
        follow(0, LATER);
        for (int member : subsets[state]) follow(member / 4, member % 4);
        for (int x = 0; x < k; x++) {
            set.clear();
            for (size_t i = 0; i < width; i++) {
                uint64_t bits = std::exchange(reached[x * width + i], 0);
                bits &= ~(bits >> 1 & 0x1111111111111111ull);  // to stand earlier is worth all that later is
                for (; bits; bits &= bits - 1) set.push_back(64 * i + __builtin_ctzll(bits));
            }
            meter(width + 4 * set.size());
            if (!rejected[x]) result.edges.push_back({label_of(x, x), subsets.number(set)});
        }
        result.edges.push_back({END, ACCEPT});
        result.end_state(meter);
        meter.hold(subsets.entries());
    }
    return minimised(result, meter);
}

inline Automaton irreducible_words(const KnuthBendix& system, Meter& meter) {
    Automaton result;
    for (int state = 0; state < system.states(); state++) {
        for (int x = 0; x < system.k; x++)
            if (system.target(state, x) >= 0) result.edges.push_back({label_of(x, x), system.target(state, x)});
        result.edges.push_back({END, ACCEPT});
        result.end_state(meter);
    }
    return minimised(result, meter);
}

}  // namespace automatic
