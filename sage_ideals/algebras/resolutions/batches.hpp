// Vectors of a direct sum of modules, many at a time: as the rows of a dense matrix where they fill in, or else sparse.
#pragma once

#include "../../core/linear/echelon.hpp"
#include "../../core/linear/sparse_echelon.hpp"

namespace syzygies {

using namespace linear;

// The action of an arrow on one module, from the basis vectors at its source to those at its target.
struct ArrowAction {
    int columns;
    std::vector<Terms> rows;
};

// An arrow on a direct sum: the number of each summand's action, and where each summand begins at both vertices.
struct Move {
    Places actions;
    const Places &from, &to;
};

class DenseBatches {
  public:
    using Batch = Matrix;
    using Span = Echelon;

    DenseBatches(Field& over, const std::vector<ArrowAction>& given) : over(over) {
        for (const auto& [columns, rows] : given) {
            Matrix& action = actions.emplace_back(over, rows.size(), columns);
            for (int i = 0; i < action.rows; i++)
                for (auto& [j, x] : rows[i]) action.set(i, j, x);
        }
    }

    Batch zeros(int count, int columns) { return {over, count, columns}; }
    Batch units(const Places& places, int columns) { return Matrix::units(over, places, columns); }
    Span span(int columns, int recorded) { return {over, columns, recorded}; }
    static int size(const Batch& batch) { return batch.rows; }
    static void append(Batch& batch, const Batch& more) { batch.append(more); }
    static Batch picked(const Batch& batch, const Places& places) { return batch.in_rows(places); }
    static Batch product(const Batch& left, const Batch& right, int) { return left * right; }
    Terms terms(const Batch& batch, int i) const {
        Terms found;
        over.each_entry(batch[i], batch.width, [&](int j) { found.push_back({j, batch.get(i, j)}); });
        return found;
    }

    static Places take(Span& span, const Batch& batch, Batch* records) { return span.take_all(batch, records); }
    // Return the combinations of records that make each vector, which must be in the span.
    Batch preimages(Span& span, Batch batch) {
        Matrix records(over, batch.rows, span.records.columns);
        span.reduce_all(batch, &records);
        assert(batch.is_zero());
        return records.times(over.negative(1));
    }

    // The parts in all the summands of one kind are moved by one product.
    Batch moved(const Batch& batch, const Move& move) {
        Matrix result(over, batch.rows, move.to.back());
        if (move.actions.empty() || moved_by_blocks(batch, move, result)) return result;
        for (size_t first = 0, last; first < move.actions.size(); first = last) {
            for (last = first + 1; last < move.actions.size() && move.actions[last] == move.actions[first];) last++;
            const Matrix& action = actions[move.actions[first]];
            const int count = last - first, step = 1 + PARTS_AT_ONCE / count;
            for (int top = 0; action.rows && action.columns && top < batch.rows; top += step) {
                Matrix parts(over, std::min(step, batch.rows - top) * count, action.rows);
                for (int i = top, k = 0; k < parts.rows; i++)
                    for (size_t j = first; j < last; j++) over.copy(parts[k++], 0, batch[i], move.from[j], action.rows);
                parts = parts * action;
                for (int i = top, k = 0; k < parts.rows; i++)
                    for (size_t j = first; j < last; j++)
                        over.copy(result[i], move.to[j], parts[k++], 0, action.columns);
            }
        }
        return result;
    }

  private:
    static constexpr int PARTS_AT_ONCE = 4096;  // they stay in the cache
    Field& over;
    std::vector<Matrix> actions;

    // For a group of order 2^k, whole parts fill whole blocks, and need not be copied out.
    bool moved_by_blocks(const Batch& batch, const Move& move, Matrix& result) {
        const Matrix& action = actions[move.actions[0]];
        const int n = action.rows, side = std::max<int>(n, over.entries_in(1));
        if (move.actions[0] != move.actions.back() || !n || n != action.columns || side % n ||
            side % over.entries_in(1))
            return false;
        Matrix copies(over, side, side);
        for (int i = 0; i < side; i += n) copies.place(i, i, action);
        const size_t width = copies.width, count = batch.blocks() / width;
        for (size_t top = 0; top < count; top += PARTS_AT_ONCE)
            over.multiply({result[0] + top * width, width, batch[0] + top * width, width, copies[0], width,
                           std::min<size_t>(PARTS_AT_ONCE, count - top), size_t(side), width});
        return true;
    }
};

template <class Rows>
class SparseBatches {
    using Vector = typename Rows::Vector;

  public:
    using Batch = std::vector<Vector>;
    using Span = SparseSpan<Rows>;

    SparseBatches(Field& over, const std::vector<ArrowAction>& given) : field(ticker, over) {
        for (const ArrowAction& each : given) {
            actions.emplace_back();
            for (const Terms& row : each.rows) actions.back().push_back(vector_of(field, row));
        }
    }

    static Batch zeros(int count, int) { return Batch(count); }
    static Batch units(const Places& places, int) {
        Batch batch;
        for (int place : places) batch.push_back({{{place, 1}}});
        return batch;
    }
    Span span(int, int) { return Span(field); }
    static int size(const Batch& batch) { return batch.size(); }
    static void append(Batch& batch, Batch more) { std::move(more.begin(), more.end(), std::back_inserter(batch)); }
    static Batch picked(const Batch& batch, const Places& places) {
        Batch result;
        for (int i : places) result.push_back(batch[i]);
        return result;
    }
    Batch product(Batch left, const Batch& right, int columns) {
        for (Vector& v : left)
            v = field.substituted(v, columns,
                                  [&](size_t i) { return Substitute<Vector>{&right[v.terms[i].index], 0}; });
        return left;
    }
    Terms terms(const Batch& batch, int i) const { return terms_of(field, batch[i]); }

    Places take(Span& span, const Batch& batch, Batch* records) {
        Places kept;
        for (size_t i = 0; i < batch.size(); i++) {
            Vector v = batch[i], none;
            field.count(20 + v.terms.size());
            if (span.take(v, records ? (*records)[i] : none)) kept.push_back(i);
        }
        return kept;
    }
    Batch preimages(Span& span, Batch batch) {
        Batch records(batch.size());
        for (size_t i = 0; i < batch.size(); i++) {
            span.take(batch[i], records[i], false);
            assert(batch[i].terms.empty());
            for (auto& term : records[i].terms) term.coefficient = field.negative(term.coefficient);
        }
        return records;
    }

    Batch moved(Batch batch, const Move& move) {
        std::vector<Substitute<Vector>> rows;
        for (Vector& v : batch) {
            rows.clear();
            size_t j = 0;
            for (const auto& term : v.terms) {
                if (term.index < move.from[j] || term.index >= move.from[j + 1])
                    j = std::upper_bound(move.from.begin(), move.from.end(), term.index) - move.from.begin() - 1;
                rows.push_back({&actions[move.actions[j]][term.index - move.from[j]], move.to[j]});
            }
            if (!rows.empty()) v = field.substituted(v, move.to.back(), [&](size_t i) { return rows[i]; });
        }
        return batch;
    }

  private:
    Ticker ticker;
    Rows field;
    std::vector<Batch> actions;
};

}  // namespace syzygies
