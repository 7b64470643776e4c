// The canonical numbering of a full table: its states in the dictionary order of the depth-first spanning tree.
#pragma once

#include <algorithm>

#include "../../support/large_array.hpp"
#include "../../support/ticker.hpp"

// Write the table of the orbit of `base`, with `stride` entries for each letter, and return its size.
// `action(state, letter)` has values below `bound`, and `action.prefetch(state)` announces a state that may come soon.
template <class Action>
int write_depth_first(size_t bound, int g, int base, const Action& action, int* entries, size_t stride) {
    struct Place {
        int number, letter;
    };
    Ticker tick;
    LargeArray<int> numbers;
    LargeArray<Place> stack;
    numbers.resize(bound);
    stack.resize(stride);
    std::fill_n(numbers.at, bound, -1);
    int count = 0, height = 0;
    // A new state's entries hold the old names of its targets until each edge has its turn.
    auto open = [&](int state) {
        for (int x = 0; x < g; x++) {
            const int end = entries[x * stride + count] = action(state, x);
            __builtin_prefetch(numbers.at + end);
            action.prefetch(end);
        }
        stack.at[height++] = {count, 0};
        numbers.at[state] = count++;
        tick(g);
    };
    for (open(base); height;) {
        const Place place = stack.at[height - 1];
        if (++stack.at[height - 1].letter == g) height--;
        int& entry = entries[place.letter * stride + place.number];
        if (numbers.at[entry] < 0) open(entry);
        entry = numbers.at[entry];
    }
    return count;
}

// A table of `n` states, letter by letter.
struct ByLetter {
    const int* entries;
    size_t n;

    int operator()(int state, int letter) const { return entries[letter * n + state]; }
    void prefetch(int) const {}
};
