// Spinning: the basis that some base vectors generate under the letters, in the dictionary order of the paper's words
// P.
#pragma once

#include <utility>
#include <vector>

namespace linear {

struct Spinner {
    enum Outcome { CLOSES, OPENS, STOP };

    // Visit the edges depth first; a base vector is an edge from the state -1. `visit(state, letter)` finds the edge's
    // vector, in whatever form its caller keeps vectors, and tells whether that is a new state.
    template <class Visit>
    void spin(int bases, int g, Visit visit) {
        pending.clear();
        for (int base = bases; base--;) pending.push_back({-1, base});
        for (int states = 0; !pending.empty();) {
            const auto [state, letter] = pending.back();
            pending.pop_back();
            const int outcome = visit(state, letter);
            if (outcome == STOP) return;
            if (outcome == CLOSES) continue;
            for (int x = g; x--;) pending.push_back({states, x});
            states++;
        }
    }

    void spin_with(int bases, int g, int (*visit)(void*, int, int), void* context) {
        spin(bases, g, [=](int state, int letter) { return visit(context, state, letter); });
    }

  private:
    std::vector<std::pair<int, int>> pending;
};

}  // namespace linear
