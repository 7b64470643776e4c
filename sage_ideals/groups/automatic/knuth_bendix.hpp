// Knuth and Bendix's completion for a group, in rounds: each takes all overlaps up to some length.
//
// Every rule is true in the group, whether or not the system is complete. Between rounds no left side contains another.
#pragma once

#include <utility>

#include "../../core/words/factor_automaton.hpp"
#include "numbering.hpp"

namespace automatic {

using Equation = std::pair<Word, Word>;

class KnuthBendix {
  public:
    struct Rule {
        Word left, right;
        int born;  // the first round that has it
    };

    const int k;  // letters
    const Word inverses;
    std::vector<Rule> rules;
    bool is_complete = false;

    // The order is shortlex, or else the recursive path order.
    KnuthBendix(const Word& inverses, const std::vector<Word>& relators, bool by_length, Meter& meter)
        : k(inverses.size()), inverses(inverses), by_length(by_length), meter(meter) {
        std::vector<Equation> equations;
        for (int x = 0; x < k; x++) equations.push_back({{Letter(x), inverses[x]}, {}});
        for (const Word& relator : relators)
            for (const Word& word : {relator, inverse(relator)}) {
                const size_t period = word.size() > LONGEST_TURNED ? 1 : (word + word).find(word, 1);
                for (size_t i = 0; i < period; i++) equations.push_back({word.substr(i) + word.substr(0, i), {}});
            }
        add(std::move(equations));
    }

    Word inverse(const Word& word) const {
        Word result(word.rbegin(), word.rend());
        for (Letter& x : result) x = inverses[x];
        return result;
    }

    // The states of the index are the proper prefixes of the left sides. A negative target is a rule that applies.
    int states() const { return index.depths.size(); }
    int target(int state, int letter) const { return index.target(state, letter); }

    // Return the state that an irreducible word leads to.
    int state_after(const Word& word) const {
        int state = 0;
        for (Letter x : word) state = target(state, x);
        return state;
    }

    void reduce(Word& word) {
        waiting.assign(word.rbegin(), word.rend());
        word.clear();
        path.assign(1, 0);
        while (!waiting.empty()) {
            const Letter x = waiting.back();
            waiting.pop_back();
            const int next = target(path.back(), x);
            if (next >= 0) {
                word += x;
                path.push_back(next);
                continue;
            }
            apply(rules[~next], word, 1);
            path.resize(word.size() + 1);
        }
        meter(2 * word.size() + 4);
    }

    void run_round() {
        std::vector<Equation> found;
        has_longer = false;
        for (size_t i = 0; i < rules.size(); i++) {
            meter(rules[i].left.size());
            find_overlaps(rules[i], index.after[i], found);
        }
        const size_t before = rules.size();
        is_complete = found.empty() && !has_longer;
        done_length = length;
        round++;
        length += found.empty() ? 1 + length / 8 : 0;
        if (!found.empty()) add(std::move(found));
        // While the rules multiply, short overlaps have more to give.
        length += length == done_length && 2 * rules.size() < 3 * before;
    }

    void add(std::vector<Equation> equations) {
        Suffixes all(k);
        for (size_t i = 0; i < rules.size(); i++) all.insert(rules[i].left, i, meter);
        while (!equations.empty()) {
            auto is_shorter = [](const Equation& one, const Equation& other) {
                return std::max(one.first.size(), one.second.size()) <
                       std::max(other.first.size(), other.second.size());
            };
            std::stable_sort(equations.begin(), equations.end(), is_shorter);
            Suffixes fresh(k);
            for (auto& [left, right] : std::exchange(equations, {})) {
                if (!orient(left, right, all)) continue;
                for (Suffixes* each : {&all, &fresh}) each->insert(left, rules.size(), meter);
                rules.push_back({std::move(left), std::move(right), round});
            }
            for (size_t i = 0; i < rules.size(); i++) {
                Rule& rule = rules[i];
                if (rule.left.empty()) continue;
                if (!fresh.finds_another(rule.left, i, meter) && !fresh.finds_another(rule.right, i, meter)) continue;
                all.insert(rule.left, NO_RULE, meter);
                equations.push_back({std::exchange(rule.left, {}), std::move(rule.right)});
            }
        }
        auto is_gone = [](const Rule& rule) { return rule.left.empty(); };
        rules.erase(std::remove_if(rules.begin(), rules.end(), is_gone), rules.end());
        is_complete = false;
        index = {size_t(k), rules.size(), [&](size_t number) -> auto& { return rules[number].left; }};
        meter(2 * index.targets.size());
    }

  private:
    // A judgement: all rotations of a longer relator cost more than they give.
    static constexpr size_t LONGEST_TURNED = 500;
    static constexpr int NO_RULE = -1;

    // The left sides, read backwards. Unlike the index, it takes and loses them one by one.
    class Suffixes {
      public:
        explicit Suffixes(int k) : k(k), children(k), ends(1, NO_RULE) {}

        void insert(const Word& word, int rule, Meter& meter) {
            size_t node = 0;
            for (size_t i = word.size(); i--; node = children[node * k + word[i]]) {
                if (children[node * k + word[i]]) continue;
                children[node * k + word[i]] = ends.size();
                children.resize(children.size() + k);
                ends.push_back(NO_RULE);
            }
            meter(8 * word.size());
            meter.hold(2 * children.size());
            ends[node] = rule;
        }

        // Return a rule, other than one, whose left side ends a prefix of the word.
        int ending(const Word& word, size_t size, Meter& meter, int other_than = NO_RULE) const {
            for (size_t node = 0, depth = 1; size-- && (node = children[node * k + word[size]]); depth++) {
                if (ends[node] != NO_RULE && ends[node] != other_than) return ends[node];
                if (depth % 256 == 0) meter(256);  // the callers pay for a short walk
            }
            return NO_RULE;
        }

        bool finds_another(const Word& word, int rule, Meter& meter) const {
            meter(5 * word.size());
            for (size_t size = 1; size <= word.size(); size++)
                if (ending(word, size, meter, rule) != NO_RULE) return true;
            return false;
        }

      private:
        int k;
        std::vector<int> children, ends;
    };

    bool by_length, has_longer = false;
    Meter& meter;
    int round = 0;
    size_t length = 3, done_length = 0;  // of the overlaps in this round and in the last
    FactorAutomaton index;
    std::vector<int> path;
    Word waiting;

    // Replace the end of a word, to which so many letters of the left side have not been written.
    void apply(const Rule& rule, Word& word, size_t unwritten) {
        word.resize(word.size() + unwritten - rule.left.size());
        waiting.append(rule.right.rbegin(), rule.right.rend());
        meter(4 * rule.left.size() + rule.right.size());
        meter.hold(waiting.size() + word.size());
    }

    void reduce_by(const Suffixes& suffixes, Word& word) {
        waiting.assign(word.rbegin(), word.rend());
        meter(10 * word.size());
        for (word.clear(); !waiting.empty();) {
            word += waiting.back();
            waiting.pop_back();
            const int rule = suffixes.ending(word, word.size(), meter);
            if (rule != NO_RULE) apply(rules[rule], word, 0);
        }
    }

    bool is_less(const Word& one, const Word& other) const {
        if (by_length) return one.size() != other.size() ? one.size() < other.size() : one < other;
        // From the right, the smaller letter gives way. Of two words that end together, the last to give way is larger.
        bool other_gave_way = false;
        size_t i = one.size(), j = other.size();
        while (i && j) {
            const Letter x = one[i - 1], y = other[j - 1];
            other_gave_way = x == y ? other_gave_way : y < x;
            i -= x <= y;
            j -= y <= x;
        }
        return i || j ? j > 0 : other_gave_way;
    }

    // Make a rule of an equation, unless it follows from the others. A group lets us cancel, and move letters across.
    bool orient(Word& left, Word& right, const Suffixes& suffixes) {
        for (;;) {
            reduce_by(suffixes, left);
            reduce_by(suffixes, right);
            if (left == right) return false;
            const size_t prefix =
                std::mismatch(left.begin(), left.end(), right.begin(), right.end()).first - left.begin();
            for (Word* side : {&left, &right}) side->erase(0, prefix);
            const size_t suffix =
                std::mismatch(left.rbegin(), left.rend(), right.rbegin(), right.rend()).first - left.rbegin();
            for (Word* side : {&left, &right}) side->resize(side->size() - suffix);
            if (is_less(left, right)) left.swap(right);
            if (!by_length || left.size() <= right.size() + 2) return true;
            const size_t kept = (left.size() + right.size()) / 2 + 1;
            right += inverse(left.substr(kept));
            left.resize(kept);
        }
    }

    // Prolong a left side until another ends, which must have begun inside it. An overlap that holds a third left side
    // follows from shorter ones, and is never reached.
    void find_overlaps(const Rule& rule, int start, std::vector<Equation>& found) {
        Word more, one, other;
        std::vector<int> states{start};
        for (int x = index.depths[start] ? 0 : k;;) {
            if (x == k) {
                if (more.empty()) return;
                x = more.back() + 1;
                more.pop_back();
                states.pop_back();
                continue;
            }
            const int next = target(states.back(), x);
            const size_t total = rule.left.size() + more.size() + 1;
            meter(2);
            more += x++;
            const bool began_inside = (next < 0 ? rules[~next].left.size() : index.depths[next]) > more.size();
            has_longer |= began_inside && total + (next >= 0) > length;
            if (began_inside && next >= 0 && total < length) {
                states.push_back(next);
                x = 0;
                continue;
            }
            if (began_inside && next < 0 && total <= length &&
                (total > done_length || std::max(rule.born, rules[~next].born) == round)) {
                one.assign(rule.right).append(more);
                other.assign(rule.left, 0, total - rules[~next].left.size()).append(rules[~next].right);
                reduce(one);
                reduce(other);
                if (one != other) found.push_back({one, other});
                meter.hold(found.size() * (16 + total / 2));
            }
            more.pop_back();
        }
    }
};

}  // namespace automatic
