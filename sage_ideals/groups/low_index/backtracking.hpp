// Sims's search for one transitive action in each conjugacy class.
//
// A node is a partial table with all that the relators force. A *decision* gives an undefined edge an end: an old
// state, or one new one. The choice of edge depends on the earlier decisions alone. So a subgroup has one list of
// decisions, a *path* of ends names a subtree, and a class is kept at the base whose list is the best.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "problem.hpp"
#include "rebasing.hpp"

namespace low_index {

enum Status { FINISHED, FOUND, PAUSED };

constexpr int MOST_STATES = 64 * 16 - 1;

struct Search {
    int states = 0;         // of the action that was found
    long long visited = 0;  // nodes

    virtual ~Search() = default;
    virtual void enter(const std::vector<int>& path) = 0;  // confine the search to one subtree
    virtual Status advance() = 0;
    virtual std::vector<int> children() = 0;  // of the subtree just entered
    virtual void descend(int end) = 0;        // into one of them
    virtual void export_action(Rebasing& found) = 0;
    virtual int class_size() const = 0;  // how many conjugates are wanted
    // Whether one of them is the stabiliser of this state and of no earlier.
    virtual bool is_listed(int state) const = 0;
};

template <class Set>
struct Decision {
    Set ends = {};  // those not yet tried
    Edge edge = {};
    int end = 0, states = 0, rivals = 0;  // the last two as they were before the decision
};

// `Tables` keeps the partial table. It has:
// - start() and open(depth), which set out the ends for the next edge, and return whether the table is an answer;
// - decide(depth, end), which returns whether an answer may lie below;
// - target(column, state), which is 0 for an undefined edge;
// - number(state, label, theirs, reached, is_new), which records how a rival numbers a state.
template <class Tables, class Level>
class Backtracking : public Search {
  public:
    void enter(const std::vector<int>& path) override {
        depth = floor = 0;
        levels[0].ends = {};
        is_found = tables().start();
        for (int end : path) descend(end);
    }

    void descend(int end) override {
        tables().decide(depth, end);
        floor = ++depth;
        is_found = tables().open(depth);
    }

    std::vector<int> children() override {
        std::vector<int> ends;
        auto left = levels[depth].ends;
        for (int end; (end = left.first()); left.remove(end))
            if (tables().decide(depth, end)) ends.push_back(end);
        return ends;
    }

    Status advance() override { return run(); }

    // The rivals that are left are the symmetries of the action.
    int class_size() const override { return states / (1 + levels[depth].rivals); }

    bool is_listed(int state) const override {
        const Rival* first = &rivals[depth * stride];
        auto moves_down = [&](Rival rival) { return state_of[rival.base * stride + state + 1] <= state; };
        return std::none_of(first, first + levels[depth].rivals, moves_down);
    }

  protected:
    // A rival is another base whose decisions have been ours up to the one at which it waits for an edge.
    struct Rival {
        int base, waits_at;
    };

    int stride, depth = -1, floor = 0;
    bool is_found = false;
    std::vector<Level> levels;
    std::vector<Rival> rivals;
    std::vector<uint16_t> state_of, label_of;  // for each rival: our state that it would number so, and back

    Backtracking(int letters, int most_states)
        : stride(most_states + 1), levels(letters * most_states + 2), rivals(levels.size() * stride),
          state_of(stride * stride), label_of(stride * stride) {}

    Status run() {
        if (is_found) {
            is_found = false;
            return found();
        }
        for (int budget = NODES_BETWEEN_PAUSES; depth >= floor;) {
            Level& level = levels[depth];
            const int end = level.ends.first();
            if (!end) {
                depth--;
                continue;
            }
            if (!budget--) return PAUSED;
            visited++;
            level.ends.remove(end);
            if (tables().decide(depth, end) && tables().open(++depth)) return found();
        }
        return FINISHED;
    }

    // Move a rival on through the decisions up to `at`. Return its first end that is not ours less ours, or 0.
    int compare(int base, int& k, int at) {
        uint16_t *state = &state_of[base * stride], *label = &label_of[base * stride];
        for (; k <= at; k++) {
            const Level& ours = levels[k];
            const int reached = tables().target(ours.edge.column, state[ours.edge.state]);
            if (!reached) break;
            // A label counts only if it points back, so backtracking need not erase any.
            int theirs = label[reached];
            if (theirs > ours.states || state[theirs] != reached) theirs = ours.states + 1;
            if (theirs != ours.end) return theirs - ours.end;
            tables().number(state, label, theirs, reached, theirs > ours.states);
        }
        return 0;
    }

    void write_action(Rebasing& found, const std::vector<int>& column_of_letter) {
        found.resize(column_of_letter.size(), states);
        int* entry = found.action.data();
        const int n = states;
        for (int column : column_of_letter)
            for (int state = 1; state <= n; state++) *entry++ = tables().target(column, state) - 1;
    }

  private:
    // A judgement: well under a millisecond.
    static constexpr int NODES_BETWEEN_PAUSES = 1024;

    Tables& tables() { return static_cast<Tables&>(*this); }

    Status found() {
        states = levels[depth].states;
        return FOUND;
    }
};

}  // namespace low_index
