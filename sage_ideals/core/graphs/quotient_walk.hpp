// The folded graphs that some loops at the base cover, each once.
#pragma once

#include "path_walk.hpp"

class QuotientWalk : public PathWalk {
  public:
    void run() override {
        target.assign((word.size() + 1) * 2 * g, -1);
        shape.assign(g + 1, 0);
        shape[0] = 1;
        step(0, 0, 0, 0);
    }

  private:
    std::vector<int> target, shape;
    int& at(int state, int letter) { return target[state * 2 * g + letter]; }

    void step(size_t i, int state, int rank, int depth) {
        for (; i < word.size() && at(state, word[i]) >= 0; i++)
            if ((state = at(state, word[i])) && closes[i]) return;
        if (i == word.size()) return finish(rank, depth);
        if (rank == most_rank) return;
        const int letter = word[i], n = shape[0];
        choose(closes[i] ? 1 : n + (n < most_states), depth, [&](int end) {
            if (at(end, letter ^ 1) >= 0) return;
            at(state, letter) = end;
            at(end, letter ^ 1) = state;
            shape[0] += end == n;
            shape[1 + letter / 2]++;
            step(i + 1, end, rank + (end < n), depth + 1);
            shape[0] = n;
            shape[1 + letter / 2]--;
            at(state, letter) = at(end, letter ^ 1) = -1;
        });
    }

    // A word that crosses an edge just once is primitive.
    bool crosses_each_edge_twice() {
        std::vector<int> crossings(shape[0] * g);
        int state = 0;
        for (int letter : word) {
            int end = at(state, letter);
            crossings[(letter & 1 ? end : state) * g + letter / 2]++;
            state = end;
        }
        for (int count : crossings)
            if (count == 1) return false;
        return true;
    }

    void finish(int rank, int depth) {
        if (!is_ours(depth)) return;
        if (!most_listed) return void(shapes[shape]++);
        if (only_critical && (rank < most_rank || !crosses_each_edge_twice())) return;
        listed.emplace_back();
        for (int x = 0; x < g; x++)
            for (int state = 0; state < shape[0]; state++) listed.back().push_back(at(state, 2 * x));
    }
};
