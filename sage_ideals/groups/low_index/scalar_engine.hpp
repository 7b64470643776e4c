// Deductions for any index and any processor. Each depth remembers how far each unfinished scan has got.
#pragma once

#include "problem.hpp"

namespace low_index {

template <int WORDS>
class ScalarEngine {
  public:
    using Set = States<WORDS>;

    explicit ScalarEngine(const Problem& problem)
        : problem(problem), weights(problem.most_states), stride(problem.most_states + 1),
          table(problem.columns * stride), sums(table.size()), defined(problem.columns),
          free_states(problem.columns, Set::up_to(problem.most_states)), trail(table.size()),
          marks(problem.letters * problem.most_states + 2) {
        for (const Word& relator : problem.relators) {
            spans.push_back({uint32_t(forwards.size()), uint32_t(forwards.size() + relator.size()), 0, 0});
            for (int column : relator) {
                forwards.push_back(column * stride);
                backwards.push_back(problem.inverse[column] * stride);
                columns.push_back(column);
            }
        }
    }

    int target(int column, int state) const { return table[column * stride + state]; }

    void start() {
        undo(0);
        deduce(0, 0, 0, 1, true);  // one state always satisfies the relators
    }

    // From the table at `depth`, make that of the next depth, with one more edge. Return false on a clash.
    bool extend(int depth, Edge edge, int end, int n, bool is_new) {
        undo(marks[depth].edges);
        define(edge.column, edge.state, end);
        return deduce(depth + 1, marks[depth].first_scan, marks[depth].last_scan, n, is_new);
    }

    // Choose the edge to branch on in the table just made, and its possible ends. Return false if it is full.
    bool choose(int depth, int n, Edge& edge, Set& ends) {
        if ((problem.is_free_product || !most_constrained(depth, n, edge)) && !first_undefined(n, edge)) return false;
        ends = free_states[problem.inverse[edge.column]] & Set::up_to(std::min(n + 1, problem.most_states));
        return true;
    }

  private:
    struct Scan {
        uint32_t begin, end;   // the letters not yet read
        uint16_t front, back;  // the states before and after them
    };
    struct Mark {
        size_t edges, first_scan, last_scan;
    };
    struct Defined {
        int column, state, end;
    };

    const Problem& problem;
    Weights weights;
    int stride;
    std::vector<uint16_t> table;
    std::vector<uint32_t> sums;
    std::vector<int> defined;  // how many targets each column has
    std::vector<Set> free_states;
    std::vector<Defined> trail;
    size_t edges = 0;
    std::vector<Mark> marks;
    std::vector<uint32_t> forwards, backwards, columns;  // the letters of all relators
    std::vector<Scan> spans, scans;

    void define(int column, int state, int end) {
        int back = problem.inverse[column];
        table[column * stride + state] = end;
        table[back * stride + end] = state;
        free_states[column].remove(state);
        free_states[back].remove(end);
        defined[column]++;
        defined[back] += back != column || state != end;
        trail[edges++] = {column, state, end};
    }

    void undo(size_t kept) {
        while (edges > kept) {
            auto [column, state, end] = trail[--edges];
            int back = problem.inverse[column];
            table[column * stride + state] = table[back * stride + end] = 0;
            free_states[column].insert(state);
            free_states[back].insert(end);
            defined[column]--;
            defined[back] -= back != column || state != end;
        }
    }

    // Go on with the scans from `first` to `last`, and keep the unfinished ones after them.
    bool deduce(int depth, size_t first, size_t last, int n, bool is_new) {
        if (scans.size() < 2 * last - first + spans.size()) scans.resize(2 * (last + spans.size()));
        Scan *kept = scans.data() + last, *from = scans.data() + first, *to = kept;
        if (is_new) {
            to = std::copy(from, to, kept);
            from = kept;
            for (Scan span : spans) *to++ = {span.begin, span.end, uint16_t(n), uint16_t(n)};
        }
        const uint16_t* entry = table.data();
        for (size_t before = SIZE_MAX; before != edges;) {
            if (n == problem.most_states) fill_last_places();
            before = edges;
            Scan* out = kept;
            for (; from != to; from++) {
                auto [begin, end, front, back] = *from;
                while (begin < end && entry[forwards[begin] + front]) front = entry[forwards[begin++] + front];
                if (begin == end) {
                    if (front != back) return false;
                    continue;
                }
                while (end > begin && entry[backwards[end - 1] + back]) back = entry[backwards[--end] + back];
                if (begin == end) return false;
                if (begin + 1 == end) define(columns[begin], front, back);
                else *out++ = {begin, end, front, back};
            }
            from = kept;
            to = out;
        }
        marks[depth] = {edges, last, size_t(to - scans.data())};
        return true;
    }

    // Once no state can be added, a column with one free place has only one way to fill it.
    void fill_last_places() {
        for (int column = 0; column < problem.columns; column++)
            if (defined[column] + 1 == problem.most_states)
                define(column, free_states[column].first(), free_states[problem.inverse[column]].first());
    }

    bool first_undefined(int n, Edge& edge) const {
        edge.state = n + 1;
        for (int column = 0; column < problem.columns; column++) {
            int state = free_states[column].first();
            if (state && state < edge.state) edge = {column, state};
        }
        return edge.state <= n;
    }

    bool most_constrained(int depth, int n, Edge& edge) {
        for (int column = 0; column < problem.columns; column++) std::fill_n(&sums[column * stride], n + 1, 0);
        for (size_t i = marks[depth].first_scan; i < marks[depth].last_scan; i++) {
            Scan scan = scans[i];
            uint32_t weight = weights.of_gap[std::min<uint32_t>(scan.end - scan.begin, Weights::LONGEST_GAP)];
            sums[forwards[scan.begin] + scan.front] += weight;
            sums[backwards[scan.end - 1] + scan.back] += weight;
        }
        int32_t best = 0;
        for (int column = 0; column < problem.columns; column++)
            for (int state = 1; state <= n; state++) {
                int32_t score = weights.score(sums[column * stride + state], problem.most_states - defined[column]);
                if (score > best) {
                    best = score;
                    edge = {column, state};
                }
            }
        return best > 0;
    }
};

}  // namespace low_index
