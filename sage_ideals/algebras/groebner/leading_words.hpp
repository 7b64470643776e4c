// Aho and Corasick's automaton on the leading words, none of which is a factor of another, and their overlaps.
#pragma once

#include <cstddef>
#include <vector>

namespace groebner {

class LeadingWords {
  public:
    // The word `left`, continued by the last `added` letters of `right`, ends in `right`.
    struct Overlap {
        int left, right, added;
    };

    LeadingWords(const std::vector<std::vector<int>>& leads, size_t letters) : letters(letters), next(letters) {
        for (auto& lead : leads) {
            int state = 0;
            for (int x : lead) {
                if (!next[state * letters + x]) {
                    next[state * letters + x] = states.size();
                    states.push_back({states[state].length + 1});
                    next.resize(next.size() + letters);
                }
                state = next[state * letters + x];
            }
            states[state].lead = ends.size();
            ends.push_back(state);
        }
        std::vector<int> queue{0};
        for (size_t done = 0; done < queue.size(); done++) {
            int state = queue[done];
            for (size_t x = 0; x < letters; x++) {
                int &target = next[state * letters + x],
                    fallback = state ? next[states[state].failure * letters + x] : 0;
                if (target) {
                    states[target].failure = fallback;
                    queue.push_back(target);
                } else {
                    target = fallback;
                }
            }
        }
    }

    size_t size() const { return next.size(); }

    // Visit the overlaps that begin with one word and have no third leading word inside, with the weight of the letters
    // that they add, up to `most`, which the visitor may lower. The others follow from shorter ones. Return the steps.
    template <class Visitor>
    size_t overlaps(int left, const std::vector<int>& weights, long& most, Visitor visit) {
        size_t steps = 0;
        for (paths.assign(1, {states[ends[left]].failure, 0, 0}); !paths.empty(); steps += letters) {
            auto [state, added, weight] = paths.back();
            paths.pop_back();
            for (size_t x = 0; x < letters; x++) {
                int target = next[state * letters + x];
                if (states[target].length <= added + 1 || weight + weights[x] > most) continue;
                if (states[target].lead < 0) {
                    paths.push_back({target, added + 1, weight + weights[x]});
                } else {
                    visit(Overlap{left, states[target].lead, added + 1}, weight + weights[x]);
                }
            }
        }
        return steps;
    }

    // The automaton of the normal words, by rows, with -1 where a letter ends a leading word.
    std::vector<int> acceptor() const {
        std::vector<int> numbers, targets;
        int count = 0;
        for (auto& state : states) numbers.push_back(state.lead < 0 ? count++ : -1);
        for (size_t edge = 0; edge < next.size(); edge++)
            if (numbers[edge / letters] >= 0) targets.push_back(numbers[next[edge]]);
        return targets;
    }

  private:
    struct State {
        int length = 0, failure = 0, lead = -1;
    };
    struct Path {
        int state, added;
        long weight;
    };
    size_t letters;
    std::vector<int> next, ends;
    std::vector<State> states{1};
    std::vector<Path> paths;
};

}  // namespace groebner
