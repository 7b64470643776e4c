// Aho and Corasick's automaton of some words, none of which is empty or a factor of another.
#pragma once

#include <cassert>
#include <cstddef>
#include <utility>
#include <vector>

// Its states are the proper prefixes of the words, from 0 for the empty one.
class FactorAutomaton {
  public:
    // By rows. A negative target is the complement of the number of the word that ends there.
    std::vector<int> targets;
    std::vector<int> depths;
    // For each word, the state that it leads to without its first letter.
    std::vector<int> after;

    FactorAutomaton() = default;
    template <class WordAt>
    FactorAutomaton(size_t letters, size_t count, WordAt word_at)
        : targets(letters), depths(1), after(count), letters(letters) {
        for (size_t number = 0; number < count; number++) {
            const auto& word = word_at(number);
            size_t state = 0;
            for (size_t i = 0; i + 1 < word.size(); state = targets[state * letters + word[i++]]) {
                assert(targets[state * letters + word[i]] >= 0);
                if (targets[state * letters + word[i]]) continue;
                targets[state * letters + word[i]] = depths.size();
                targets.resize(targets.size() + letters);
                depths.push_back(i + 1);
            }
            assert(!word.empty() && !targets[state * letters + word.back()]);
            targets[state * letters + word.back()] = ~int(number);
        }
        std::vector<std::pair<int, int>> found{{0, 0}};  // a state, and that of its longest proper suffix
        for (size_t i = 0; i < found.size(); i++)
            for (size_t x = 0; x < letters; x++) {
                const auto [state, suffix] = found[i];
                int& next = targets[state * letters + x];
                const int fallback = state ? target(suffix, x) : 0;
                assert(!next || fallback >= 0);
                if (next > 0) found.push_back({next, fallback});
                else if (next) after[~next] = fallback;
                else next = fallback;
            }
    }

    int target(int state, int letter) const { return targets[state * letters + letter]; }

  private:
    size_t letters = 0;
};
