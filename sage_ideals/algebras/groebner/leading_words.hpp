// The overlaps of the leading words, none of which is a factor of another.
#pragma once

#include "../../core/words/factor_automaton.hpp"

namespace groebner {

class LeadingWords {
  public:
    // The word `left`, continued by the last `added` letters of `right`, ends in `right`.
    struct Overlap {
        int left, right, added;
    };

    // Those of the zero ring, whose only leading word is empty, have no automaton.
    LeadingWords(const std::vector<std::vector<int>>& leads, size_t letters) : leads(leads), letters(letters) {
        if (leads.empty() || !leads[0].empty())
            automaton = {letters, leads.size(), [&](size_t number) -> auto& { return leads[number]; }};
    }

    // The automaton of the normal words, by rows, with a negative target where a letter ends a leading word.
    const std::vector<int>& acceptor() const { return automaton.targets; }

    // Visit the overlaps that begin with one word and have no third leading word inside, with the weight of the letters
    // that they add, up to `most`, which the visitor may lower. The others follow from shorter ones. Return the steps.
    template <class Visitor>
    size_t overlaps(int left, const std::vector<int>& weights, long& most, Visitor visit) {
        size_t steps = 0;
        for (paths.assign(1, {automaton.after[left], 0, 0}); !paths.empty(); steps += letters) {
            auto [state, added, weight] = paths.back();
            paths.pop_back();
            for (size_t x = 0; x < letters; x++) {
                const int target = automaton.target(state, x);
                const int length = target < 0 ? leads[~target].size() : automaton.depths[target];
                if (length <= added + 1 || weight + weights[x] > most) continue;
                if (target >= 0) paths.push_back({target, added + 1, weight + weights[x]});
                else visit(Overlap{left, ~target, added + 1}, weight + weights[x]);
            }
        }
        return steps;
    }

  private:
    struct Path {
        int state, added;
        long weight;
    };
    const std::vector<std::vector<int>>& leads;
    size_t letters;
    FactorAutomaton automaton;
    std::vector<Path> paths;
};

}  // namespace groebner
