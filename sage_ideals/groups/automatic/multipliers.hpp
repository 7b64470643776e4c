// The multipliers: automata for the pairs of accepted words with u x = v. And the tests that make them a proof.
//
// Each pair that they accept is true in the group. If each accepted word has a partner for each letter, and the
// relators lead back to it, then the group acts on the accepted words. So no two of those are equal.
#pragma once

#include <map>

#include "differences.hpp"
#include "normal_forms.hpp"

namespace automatic {

constexpr int FIRST_ACCEPTANCE = END + 1;  // plus x: the label by which the general multiplier accepts for x

class GeneralMultiplier {
  public:
    std::vector<Equation> equal_words;  // both accepted; if there are any, the automaton is unfinished

    GeneralMultiplier(const NormalForms& forms, const Automaton& machine, const std::vector<int>& of_letter,
                      Meter& meter)
        : forms(forms), meter(meter) {
        if (forms.acceptor.size() > int(ENDED) || machine.size() > int(ENDED)) throw Exhausted();
        std::vector<std::vector<int>> letters(machine.size());
        for (int x = 0; x < forms.k; x++) letters[of_letter[x]].push_back(x);
        std::vector<Edge> clashes;  // a label, and the state that it leaves
        Keys triples;
        triples.number(0);
        for (size_t state = 0; state < triples.keys.size() && !has_seen_enough(clashes, state); state++) {
            const uint64_t key = triples.keys[state], u = key >> 42, v = key >> 21 & ENDED, d = key & ENDED;
            meter(u == ENDED ? 1 : 2 * machine[d].size());
            for (Edge edge : u == ENDED ? Span<Edge>{} : machine[d]) {
                const int x = edge.first(), y = edge.second();
                const int next_u = x == PAD ? 0 : forms.target(u, x), next_v = y == PAD ? 0 : forms.target(v, y);
                if (next_u < 0 || next_v < 0) continue;
                if (!edge.target && (d || x != y)) {
                    clashes.push_back({edge.label, int(state)});
                } else if (x != PAD && y != PAD) {
                    automaton.edges.push_back({edge.label, triples.number(triple(next_u, next_v, edge.target))});
                } else if (!letters[edge.target].empty()) {  // neighbours differ in length by one at most
                    automaton.edges.push_back({edge.label, triples.number(triple(ENDED, ENDED, edge.target))});
                }
            }
            for (int x : letters[d]) automaton.edges.push_back({FIRST_ACCEPTANCE + x, ACCEPT});
            automaton.end_state(meter);
        }
        if (clashes.empty()) {
            automaton = minimised(trimmed(automaton, meter), meter);
            return;
        }
        const Paths paths(automaton);
        for (Edge clash : clashes) equal_words.push_back(paths.to(clash.target, clash.label));
    }

    // Return short accepted words, each with a letter for which it has no partner.
    std::vector<std::pair<Word, int>> words_without_partner() const {
        const int k = forms.k, size = automaton.size();
        const std::vector<uint64_t> partners = letters_accepted();
        std::vector<uint64_t> letters;
        std::vector<std::vector<int>> following(k);
        std::vector<int> start{0, size};  // the last member of a set is the acceptor's state
        std::vector<Edge> faults;         // a letter, and a set
        Subsets subsets;
        subsets.number(start);
        Automaton words;
        for (int state = 0; state < subsets.size() && !has_seen_enough(faults, state); state++) {
            const Span<int> set = subsets[state];
            const int accepted = set.last[-1] - size;
            letters.assign(width(), 0);
            for (int member : Span<int>{set.first, set.last - 1}) {
                for (size_t i = 0; i < width(); i++) letters[i] |= partners[member * width() + i];
                meter(10 * automaton[member].size());
                for (Edge edge : automaton[member])
                    if (edge.first() < k) following[edge.first()].push_back(edge.target);
            }
            for (int x = 0; x < k; x++) {
                if (!(letters[x / 64] >> x % 64 & 1)) faults.push_back({x, state});
                if (const int next = forms.target(accepted, x); next >= 0) {
                    following[x].push_back(size + next);
                    words.edges.push_back({label_of(x, x), subsets.number(following[x])});
                }
                following[x].clear();
            }
            words.end_state(meter);
            meter.hold(subsets.entries());
        }
        const Paths paths(words);
        std::vector<std::pair<Word, int>> found;
        for (Edge fault : faults) found.push_back({paths.to(fault.target).first, fault.label});
        return found;
    }

    Automaton of_letter(int x) const {
        Automaton result;
        for (int state = 0; state < automaton.size(); state++) {
            for (Edge edge : automaton[state])
                if (edge.label < END) result.edges.push_back(edge);
                else if (edge.label == FIRST_ACCEPTANCE + x) result.edges.push_back({END, ACCEPT});
            result.end_state(meter);
        }
        return minimised(trimmed(result, meter), meter);
    }

  private:
    static constexpr uint64_t ENDED = (1 << 21) - 1;
    // A judgement: more mostly repeat the same missing differences.
    static constexpr size_t MOST_FAULTS = 2000;

    const NormalForms& forms;
    Meter& meter;
    Automaton automaton;

    static uint64_t triple(uint64_t u, uint64_t v, uint64_t d) { return u << 42 | v << 21 | d; }

    // The automaton is wrong, so it is built only somewhat past its first fault.
    static bool has_seen_enough(const std::vector<Edge>& faults, size_t state) {
        return faults.size() >= MOST_FAULTS || (!faults.empty() && state > 20000 + 4 * size_t(faults[0].target));
    }

    size_t width() const { return (forms.k + 63) / 64; }  // of a set of letters, in bits of 64

    // For each state, the letters for which it accepts if the first word ends there.
    std::vector<uint64_t> letters_accepted() const {
        std::vector<uint64_t> own(automaton.size() * width());
        for (int state = 0; state < automaton.size(); state++)
            for (Edge edge : automaton[state])
                if (const int x = edge.label - FIRST_ACCEPTANCE; x >= 0)
                    own[state * width() + x / 64] |= uint64_t(1) << x % 64;
        std::vector<uint64_t> all = own;
        for (int state = 0; state < automaton.size(); state++)
            for (Edge edge : automaton[state])
                for (size_t i = 0; i < width() && edge.first() == PAD; i++)
                    all[state * width() + i] |= own[edge.target * width() + i];
        return all;
    }
};

// The proof, for multipliers under which each accepted word has a partner.
class Axioms {
  public:
    Axioms(const std::vector<Automaton>& multipliers, const KnuthBendix& system, Meter& meter)
        : multipliers(multipliers), system(system), meter(meter) {}

    bool inverses_cancel() const {
        auto is_diagonal = [](Edge edge) { return edge.first() == edge.second(); };
        for (int x = 0; x < system.k; x++) {
            const Automaton there_and_back = joined(multipliers[x], multipliers[system.inverses[x]], meter);
            if (!std::all_of(there_and_back.edges.begin(), there_and_back.edges.end(), is_diagonal)) return false;
        }
        return true;
    }

    // Compare the two halves, at the turn of the relator that needs the fewest new products.
    bool holds(const Word& relator) {
        Equation best;
        size_t fewest = SIZE_MAX;
        for (size_t turn = 0; turn < std::min(relator.size(), MOST_TURNS); turn++) {
            const Word word = relator.substr(turn) + relator.substr(0, turn);
            const Equation halves{word.substr(0, word.size() / 2), system.inverse(word.substr(word.size() / 2))};
            const size_t needed = word.size() - known_prefix(halves.first) - known_prefix(halves.second);
            if (needed < fewest) best = halves;
            fewest = std::min(fewest, needed);
        }
        if (best.first.empty()) best = {relator + relator, relator};  // one letter is trivial if its square is itself
        if (best.first.size() - known_prefix(best.first) > best.second.size() - known_prefix(best.second))
            std::swap(best.first, best.second);
        const Automaton whole = product(best.first);
        const Word& other = best.second;
        if (known_prefix(other) == other.size()) return whole == product(other);
        // Both are maps of all accepted words, so one within the other is enough. That spares a subset construction.
        return is_within(joined(product(other.substr(0, other.size() - 1)), multipliers[other.back()], meter), whole,
                         meter);
    }

  private:
    // A judgement: they bound the time and the memory for one long relator.
    static constexpr size_t MOST_TURNS = 100, LONGEST_KEPT = 20;

    const std::vector<Automaton>& multipliers;
    const KnuthBendix& system;
    Meter& meter;
    std::map<Word, Automaton> products;

    size_t known_prefix(const Word& word) const {
        size_t size = 1;
        while (size < word.size() && products.count(word.substr(0, size + 1))) size++;
        return std::min(size, word.size());
    }

    Automaton product(const Word& word) {
        size_t size = known_prefix(word);
        Automaton result = size == 1 ? multipliers[word[0]] : products[word.substr(0, size)];
        while (size < word.size()) {
            result = composed(result, multipliers[word[size++]], meter);
            if (size <= LONGEST_KEPT) products[word.substr(0, size)] = result;
        }
        return result;
    }
};

}  // namespace automatic
