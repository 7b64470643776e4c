// What the walks along a word share. Each step is forced, makes a new state, or is a *coincidence* with an old one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "../../support/random.hpp"

struct PathWalk {
    std::vector<int> word;     // signed letters
    std::vector<bool> closes;  // whether a loop ends with the letter
    int g = 0, most_states = 0, most_rank = 0;
    // Of the nodes that are SPLIT_DEPTH choices deep, the walk takes every `pieces`-th.
    int piece = 0, pieces = 1;
    size_t most_listed = 0;  // 0 to count by shape only
    bool only_critical = false;
    int (*is_interrupted)() = nullptr;

    std::map<std::vector<int>, uint64_t> shapes;  // by the number of states, and of edges of each letter
    std::vector<std::vector<int>> listed;
    struct Stopped {};

    virtual ~PathWalk() = default;
    virtual void run() = 0;

    // Knuth's estimate of the number of nodes: the same walk with one pseudo-random choice at each.
    double estimate(int probes) {
        is_probing = true;
        nodes = 0;
        for (int i = 0; i < probes; i++) {
            weight = 1;
            run();
        }
        is_probing = false;
        return nodes / probes;
    }

  protected:
    bool is_probing = false;

    template <class Visit>
    void choose(uint64_t choices, int depth, Visit visit) {
        if (++ticks % 65536 == 0 && is_interrupted()) throw Stopped();
        if (is_probing) {
            const uint64_t seed = random.next();
            nodes += weight * choices;
            // Opening a state is one choice of many, but has the largest subtree, so it is taken half the time.
            bool is_last = choices == 1 || seed >> 63;
            weight *= choices == 1 ? 1 : is_last ? 2 : 2.0 * (choices - 1);
            return visit(is_last ? choices - 1 : (seed >> 20) % (choices - 1));
        }
        for (uint64_t choice = 0; choice < choices && listed.size() <= most_listed; choice++)
            if (depth != SPLIT_DEPTH || int(turn++ % pieces) == piece) visit(choice);
    }

    bool is_ours(int depth) const { return !is_probing && (depth > SPLIT_DEPTH || piece == 0); }

  private:
    // A judgement: deep enough to give each piece many paths.
    static constexpr int SPLIT_DEPTH = 8;
    uint64_t ticks = 0, turn = 0;
    Random random;
    double weight = 1, nodes = 0;
};
