// A sparse matrix of relations, and its elimination over the integers or modulo a prime, in Markowitz's order.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <queue>
#include <vector>

#include "../../support/inverses.hpp"
#include "../../support/ticker.hpp"

namespace homology {

struct Term {
    int column, value;
};
using Row = std::vector<Term>;  // by column, with no zero

class Matrix {
  public:
    int width = 0;
    std::vector<Row> rows;
    std::vector<int> orders;  // the pivots that split off a cyclic factor, 1 included
    std::vector<Row> solved;  // modulo a prime: each pivot row in turn, with the pivot first and equal to -1

    // Add a relation whose terms come in any order, and may repeat.
    void add(Row& terms) {
        std::sort(terms.begin(), terms.end(), [](Term x, Term y) { return x.column < y.column; });
        size_t count = 0;
        for (const Term term : terms) {
            if (count && terms[count - 1].column == term.column) terms[count - 1].value += term.value;
            else terms[count++] = term;
            count -= !terms[count - 1].value;
        }
        if (count) rows.emplace_back(terms.begin(), terms.begin() + count);
    }

    size_t terms() const {
        size_t count = 0;
        for (const Row& row : rows) count += row.size();
        return count;
    }

    // Use each pivot that divides its row and its column, unless an entry would pass `largest`.
    // With `leaves_core`, stop once a dense matrix would be quicker.
    void eliminate(int largest, bool leaves_core) { Elimination<false>(*this, largest, leaves_core).run(); }

    // Modulo p, any entry is a pivot.
    void eliminate_modulo(int p, bool leaves_core) {
        for (Row& row : rows) {
            for (Term& term : row) term.value = (term.value % p + int64_t(p)) % p;
            row.erase(std::remove_if(row.begin(), row.end(), [](Term term) { return !term.value; }), row.end());
        }
        Elimination<true>(*this, p, leaves_core).run();
    }

    // Finish a small matrix by Euclid's steps. Return false if the entries grow too large.
    bool diagonalise_small() {
        std::vector<int> place(width, -1);
        size_t count = 0;
        for (const Row& row : rows)
            for (Term term : row)
                if (place[term.column] < 0) place[term.column] = count++;
        std::vector<int64_t> dense(rows.size() * count);
        for (size_t i = 0; i < rows.size(); i++)
            for (Term term : rows[i]) dense[i * count + place[term.column]] = term.value;
        for (std::vector<int> found;;) {
            size_t best = dense.size();
            for (size_t i = 0; i < dense.size(); i++)
                if (dense[i] && (best == dense.size() || std::abs(dense[i]) < std::abs(dense[best]))) best = i;
            if (best == dense.size()) {
                orders.insert(orders.end(), found.begin(), found.end());
                rows.clear();
                return true;
            }
            const size_t column = best % count, first = best - column;
            const int64_t pivot = dense[best];
            bool is_alone = true;
            for (size_t row = 0; row < dense.size(); row += count) {
                const int64_t factor = row == first ? 0 : dense[row + column] / pivot;
                for (size_t j = 0; factor && j < count; j++)
                    if (std::abs(dense[row + j] -= factor * dense[first + j]) > INT32_MAX) return false;
                is_alone &= row == first || !dense[row + column];
            }
            // With the rest of its column zero, operations on columns change only the pivot's row.
            if (!is_alone) continue;
            for (size_t j = 0; j < count; j++)
                if (j != column) is_alone &= !(dense[first + j] %= pivot);
            if (is_alone) {
                found.push_back(std::abs(pivot));
                dense[best] = 0;
            }
        }
    }

    // Given `count` solutions of the rows that are left, by column, extend them to the columns that were eliminated.
    void substitute_back(int p, size_t count, int* values) const {
        Ticker tick;
        std::vector<uint64_t> sum(count);
        const size_t between_reductions = p < 1 << 16 ? SIZE_MAX : UINT64_MAX / p / p - 1;
        for (auto row = solved.rbegin(); row != solved.rend(); row++) {
            std::fill(sum.begin(), sum.end(), 0);
            tick(count * row->size());
            for (size_t i = 1; i < row->size(); i++) {
                const uint32_t *known = reinterpret_cast<uint32_t*>(values) + (*row)[i].column * count,
                               factor = (*row)[i].value;
                for (size_t k = 0; k < count; k++) sum[k] += uint64_t(factor) * known[k];
                if (i % between_reductions == 0)
                    for (uint64_t& each : sum) each %= p;
            }
            for (size_t k = 0; k < count; k++)
                values[row->front().column * count + k] = sum[k] < uint64_t(p) ? sum[k] : sum[k] % p;
        }
    }

  private:
    template <bool MODULAR>
    class Elimination {
      public:
        Elimination(Matrix& matrix, int bound, bool leaves_core = false)
            : matrix(matrix), rows(matrix.rows), bound(bound), leaves_core(leaves_core), users(matrix.width),
              counts(matrix.width), sizes(rows.size()), costs(rows.size()) {
            for (size_t i = 0; i < rows.size(); i++) {
                for (Term term : rows[i]) {
                    users[term.column].push_back(i);
                    count(term.column, 1);
                }
                live_terms += rows[i].size();
                live_rows += !rows[i].empty();
                measure(i);
            }
        }

        void run() {
            // Other pivots than units are seldom there, and are dear to look for, so they wait until no unit is left.
            for (bool units_only = true;; units_only = false) {
                const size_t before = live_rows;
                for (size_t i = 0; i < rows.size(); i++) enqueue(i, units_only);
                while (!waiting.empty() && !is_dense()) {
                    const auto [cost, i] = waiting.top();
                    waiting.pop();
                    if (cost == costs[i]) try_row(i, units_only);
                }
                if (MODULAR || !live_rows || (!units_only && live_rows == before)) break;
            }
            rows.erase(std::remove_if(rows.begin(), rows.end(), [](const Row& row) { return row.empty(); }),
                       rows.end());
        }

      private:
        using Waiting = std::pair<int64_t, int>;

        Matrix& matrix;
        std::vector<Row>& rows;
        const int64_t bound;  // the prime, or the largest entry allowed
        const bool leaves_core;
        std::vector<std::vector<int>> users;  // the rows that have had a term in each column
        std::vector<int> counts, sizes;       // the terms in each column, and the largest entry of each row
        std::vector<int64_t> costs;           // under which each row waits, or -1
        std::priority_queue<Waiting, std::vector<Waiting>, std::greater<Waiting>> waiting;
        std::vector<std::pair<int, int>> hits;
        Row merged;
        size_t live_terms = 0, live_rows = 0, live_columns = 0;
        Ticker tick;

        // A wide matrix, as of a surface's cover, may have long rows and yet be far too large to write out.
        bool is_dense() const {
            constexpr size_t SMALL = 20000000, SPARSE = 48;  // judgements: entries, and entries for each term
            const bool is_worth_writing = live_rows * live_columns < std::max(SMALL, SPARSE * live_terms);
            return leaves_core && live_rows > 200 && live_terms > live_rows * live_rows / 12 && is_worth_writing;
        }

        void count(int column, int more) {
            live_columns -= counts[column] != 0;
            live_columns += (counts[column] += more) != 0;
        }

        void measure(int i) {
            sizes[i] = 0;
            if (!MODULAR)
                for (Term term : rows[i]) sizes[i] = std::max(sizes[i], std::abs(term.value));
        }

        // Return the possible pivot of a row whose column is shortest.
        const Term* pivot_of(const Row& row, bool units_only) const {
            int divisor = MODULAR || units_only;
            for (size_t j = 0; j < row.size() && divisor != 1; j++) divisor = std::gcd(divisor, row[j].value);
            const Term* best = nullptr;
            for (const Term& term : row)
                if ((MODULAR || std::abs(term.value) == divisor) &&
                    (!best || counts[term.column] < counts[best->column]))
                    best = &term;
            return best;
        }

        int64_t cost_of(const Row& row, const Term* pivot) const {
            return int64_t(row.size() - 1) * (counts[pivot->column] - 1);
        }

        void enqueue(int i, bool units_only) {
            const Term* pivot = pivot_of(rows[i], units_only);
            if ((costs[i] = pivot ? cost_of(rows[i], pivot) : -1) >= 0) waiting.push({costs[i], i});
        }

        void try_row(int i, bool units_only) {
            Row& row = rows[i];
            const Term pivot = *pivot_of(row, units_only);
            tick(row.size());
            if (cost_of(row, &pivot) > costs[i] + costs[i] / 8)
                return enqueue(i, units_only);  // its columns have filled since
            costs[i] = -1;
            hits.clear();
            auto& column = users[pivot.column];
            std::sort(column.begin(), column.end());
            column.erase(std::unique(column.begin(), column.end()), column.end());
            for (int k : column) {
                auto place = std::lower_bound(rows[k].begin(), rows[k].end(), pivot,
                                              [](Term x, Term y) { return x.column < y.column; });
                if (k == i || place == rows[k].end() || place->column != pivot.column) continue;
                const int factor = MODULAR ? place->value : -place->value / pivot.value;
                if (!MODULAR && (place->value % pivot.value || sizes[k] + int64_t(std::abs(factor)) * sizes[i] > bound))
                    return;
                hits.push_back({k, factor});
            }
            if (MODULAR) scale_to_minus_one(row, pivot.value);
            for (Term term : row) count(term.column, -1);
            for (auto [k, factor] : hits) add_multiple(k, factor, row);
            for (auto [k, factor] : hits) enqueue(k, units_only);
            live_rows--;
            live_terms -= row.size();
            column = {};
            if (MODULAR) {
                std::iter_swap(row.begin(), std::find_if(row.begin(), row.end(),
                                                         [&](Term term) { return term.column == pivot.column; }));
                matrix.solved.push_back(row);
            } else {
                matrix.orders.push_back(std::abs(pivot.value));
            }
            Row().swap(row);
        }

        void scale_to_minus_one(Row& row, int64_t pivot) const {
            if (pivot == bound - 1) return;
            const int64_t scale = bound - inverse_modulo(pivot, bound);
            for (Term& term : row) term.value = term.value * scale % bound;
        }

        void add_multiple(int k, int64_t factor, const Row& source) {
            Row& row = rows[k];
            merged.resize(row.size() + source.size());
            Term* out = merged.data();
            const Term *ours = row.data(), *const end = ours + row.size();
            for (Term term : source) {
                while (ours != end && ours->column < term.column) *out++ = *ours++;
                const bool is_shared = ours != end && ours->column == term.column;
                const int64_t sum = factor * term.value + (is_shared ? ours++->value : 0);
                *out = {term.column, int(MODULAR ? uint64_t(sum) % uint64_t(bound) : sum)};
                if (!is_shared) users[term.column].push_back(k);
                count(term.column, (out->value != 0) - is_shared);
                out += out->value != 0;
            }
            out = std::copy(ours, end, out);
            live_terms += (out - merged.data()) - row.size();
            live_rows -= out == merged.data();
            row.assign(merged.data(), out);
            measure(k);
            tick(merged.size());
        }
    };
};

}  // namespace homology
