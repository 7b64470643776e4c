// A transitive action seen from each of its states: the canonical tables, and the first of them in the walk's order.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace low_index {

class Rebasing {
  public:
    std::vector<int> action;  // action[x * n + p], from 0; the caller fills it after resize()
    std::vector<int> bases;   // if there are any, write_first() chooses among these alone

    void resize(int letters, int states) {
        g = letters;
        n = states;
        if (cycle.size() >= size_t(n) && action.size() >= size_t(g) * n) return;
        states = std::max<int>(n, cycle.size());
        action.resize(std::max(action.size(), size_t(g) * states));
        for (auto* each : {&cycle, &candidates, &number, &leader}) each->resize(states);
        for (Walk& walk : walks) {
            for (auto* each : {&walk.place, &walk.order}) each->resize(states, -1);
            for (auto* each : {&walk.choices, &walk.ends}) each->resize(action.size() + 1);
        }
    }

    // Make some words in the letters the new letters.
    void respell(const std::vector<std::vector<int>>& words) {
        signed_rows.resize(size_t(2) * g * n);
        for (int x = 0; x < g; x++)
            for (int p = 0; p < n; p++) {
                signed_rows[2 * x * n + p] = action[x * n + p];
                signed_rows[(2 * x + 1) * n + action[x * n + p]] = p;
            }
        resize(words.size(), n);
        for (int x = 0; x < g; x++) {
            int* row = &action[x * n];
            std::iota(row, row + n, 0);
            for (int letter : words[x])
                for (int p = 0; p < n; p++) row[p] = signed_rows[letter * n + row[p]];
        }
    }

    // Write the canonical table of the stabiliser of `base`.
    void write(int base, int* table) {
        measure_cycles();
        start(walks[0], base);
        finish(walks[0], table);
    }

    // Write the table that comes first among the conjugates. No walk goes further than a comparison needs.
    void write_first(int* table) {
        measure_cycles();
        const int count = select_candidates(), length = n * (g - 1) + 1;
        Walk *best = &walks[0], *other = &walks[1];
        bool has_symmetry = false;
        start(*best, candidates[0]);
        for (int i = 1; i < count; i++) {
            if (has_symmetry && find(candidates[i]) != candidates[i]) continue;
            start(*other, candidates[i]);
            int difference = 0;
            for (int k = 0; k < length && !difference; k++) {
                if (k == best->done) step(*best);
                difference = step(*other) - best->choices[k];
            }
            if (difference < 0) std::swap(best, other);
            if (difference) continue;
            // Equal tables give an automorphism, and one base in each of its orbits is enough.
            for (int p = 0; p < n && !has_symmetry; p++) leader[p] = p;
            has_symmetry = true;
            for (int k = 0; k < n; k++) {
                int p = find(best->order[k]), r = find(other->order[k]);
                leader[std::max(p, r)] = std::min(p, r);
            }
        }
        finish(*best, table);
    }

  private:
    std::vector<int> signed_rows;
    // The edges, depth first. A cycle of the first letter is one left branch, so it is opened whole.
    struct Walk {
        std::vector<int> order, place;   // the states so far, and each one's place in the twisted order or -1
        std::vector<int> choices, ends;  // for the edges done, and the stack of those to come
        int states = 0, done = 0, height = 0;
    };
    int g = 0, n = 0;
    std::vector<int> cycle, candidates, number, leader;
    Walk walks[2];

    int find(int p) {
        while (leader[p] != p) p = leader[p] = leader[leader[p]];
        return p;
    }

    void measure_cycles() {
        const int *next = action.data(), size = n;
        int* length = cycle.data();
        for (int p = 0; p < size; p++) length[p] = (next[next[p]] == p) * (1 + (next[p] != p));
        for (int first = 0; first < size; first++) {
            if (length[first]) continue;
            int count = 1;
            for (int p = next[first]; p != first; p = next[p]) count++;
            for (int p = first; !length[p]; p = next[p]) length[p] = count;
        }
    }

    // Only a base on a shortest cycle can come first.
    int select_candidates() {
        if (!bases.empty()) return std::copy(bases.begin(), bases.end(), candidates.begin()) - candidates.begin();
        const int size = n, shortest = *std::min_element(cycle.begin(), cycle.begin() + size);
        int count = 0;
        for (int p = 0; p < size; p++) {
            candidates[count] = p;
            count += cycle[p] == shortest;
        }
        return count;
    }

    void start(Walk& walk, int base) const {
        for (int i = 0, count = walk.states; i < count; i++) walk.place[walk.order[i]] = -1;
        walk.states = walk.done = 0;
        walk.height = 1;
        walk.ends[0] = base;
    }

    // Take the next edge, and return its choice. Closing comes before opening, and a short cycle before a long one.
    int step(Walk& walk) const {
        const size_t size = n;
        const int *next = action.data(), letters = g;
        int height = walk.height - 1, end = walk.ends[height], choice = walk.place[end];
        if (choice < 0) {
            int count = walk.states, last = count + cycle[end] - 1;
            choice = size + cycle[end];
            walk.states = last + 1;
            for (int twisted = last; count <= last; end = next[end]) {
                walk.place[end] = twisted--;
                walk.order[count++] = end;
                for (int x = letters - 1; x > 0; x--) walk.ends[height++] = next[x * size + end];
            }
        }
        walk.height = height;
        return walk.choices[walk.done++] = choice;
    }

    void finish(Walk& walk, int* table) {
        const int size = n;
        while (walk.states < size) step(walk);
        for (int i = 0; i < size; i++) number[walk.order[i]] = i;
        for (size_t row = 0, rows = size_t(g) * size; row < rows; row += size)
            for (int i = 0; i < size; i++) table[row + i] = number[action[row + walk.order[i]]];
    }
};

}  // namespace low_index
