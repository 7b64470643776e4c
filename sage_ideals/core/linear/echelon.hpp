// The echelon form of dense rows. Many rows at a time go by halves, so that products do the work, as in M4RI.
#pragma once

#include "matrix.hpp"

namespace linear {

// A basis in which each row begins with a 1 at its pivot, where all later rows have 0. A row may carry a record of its
// making, which undergoes all that the row does. The pivots do not depend on how many rows are taken at a time.
class Echelon {
  public:
    Matrix basis, records;
    Places pivots;

    Echelon() = default;
    Echelon(Field& over, int columns, int recorded = 0) : basis(over, 0, columns), records(over, 0, recorded) {}

    int rank() const { return basis.rows; }
    void reset() {
        basis.resize(0);
        bounds.resize(0);
        records.resize(0);
        pivots.clear();
    }

    // Subtract rows in place. `weights` gets the multiples that were added.
    void reduce(Block* row, Block* record = nullptr, Block* weights = nullptr) const {
        reduce_by(0, rank(), row, record, weights);
    }
    // Reduce a row, and keep it unless it is zero. Return the scalar that made its pivot 1, or 0.
    Number take(Block* row, Block* record = nullptr, Block* weights = nullptr) {
        reduce(row, record, weights);
        return keep(row, record);
    }

    void reduce_all(Matrix& rows, Matrix* their_records = nullptr) {
        assert(rows.columns == basis.columns && (!their_records || their_records->columns == records.columns));
        if (!is_many(rows.rows)) return clear(rows, their_records, 0, rows.rows, 0, rank());
        settle(bound(bounds.size()), rank());
        end_run(SHORT_RUN);
        for (size_t k = 0; k < bounds.size(); k++) clear(rows, their_records, 0, rows.rows, bound(k), bound(k + 1));
    }
    // Return the numbers of the rows that were kept. The records of the others are left as those of zero.
    Places take_all(Matrix rows, Matrix* their_records = nullptr) {
        Places kept;
        if (is_many(rows.rows)) {
            reduce_all(rows, their_records);
            take_by_halves(rows, their_records, 0, rows.rows, kept);
            end_run(SHORT_RUN);
            return kept;
        }
        for (int i = 0; i < rows.rows && (their_records || rank() < basis.columns); i++)
            if (take(rows[i], their_records ? (*their_records)[i] : nullptr)) kept.push_back(i);
        return kept;
    }

    // Clear each pivot in the earlier rows too.
    void reduce_fully() {
        settle(bound(bounds.size()), rank());
        if (!bounds.empty() || is_many(rank())) end_run(INT32_MAX);
    }
    // The reduced echelon form, with its pivots in order.
    void sort() {
        reduce_fully();
        if (std::is_sorted(pivots.begin(), pivots.end())) return;
        Places order = range(0, rank());
        std::sort(order.begin(), order.end(), [&](int i, int j) { return pivots[i] < pivots[j]; });
        basis = basis.in_rows(order);
        if (records.rows) records = records.in_rows(order);
        std::sort(pivots.begin(), pivots.end());
    }

    Places other_columns() const {
        Places others;
        std::vector<bool> is_pivot(basis.columns);
        for (int pivot : pivots) is_pivot[pivot] = true;
        for (int j = 0; j < basis.columns; j++)
            if (!is_pivot[j]) others.push_back(j);
        return others;
    }
    // Return the map onto the quotient whose basis is the unit vectors off the pivots.
    Matrix projection() {
        reduce_fully();
        const Places others = other_columns();
        Matrix result(*basis.over, basis.columns, others.size());
        const Matrix tails = basis.in_columns(others);
        const Number minus_one = basis.over->negative(1);
        for (int i = 0; i < rank(); i++) basis.over->add(result[pivots[i]], minus_one, tails[i], tails.width);
        for (int j = 0; j < result.columns; j++) result.set(others[j], j, 1);
        return result;
    }

  private:
    static constexpr int FEW_ROWS = 16, FEW_COLUMNS = 128, SHORT_RUN = 48;  // by trial
    Places bounds;  // the ends of runs of rows that are clear of each other's pivots

    bool is_many(int rows) const { return rows > FEW_ROWS && basis.columns >= FEW_COLUMNS && basis.over->block_cost; }
    // The rows after the last run are one too. Join it to those before it, while they are shorter than so many.
    void end_run(int shortest) {
        if (bound(bounds.size()) < rank()) bounds.push_back(rank());
        for (size_t k; (k = bounds.size()) > 1 && bound(k - 1) - bound(k - 2) < shortest;
             bounds.erase(bounds.end() - 2))
            clear(basis, own_records(), bound(k - 2), bound(k - 1), bound(k - 1), rank());
    }
    int bound(size_t runs) const { return runs ? bounds[runs - 1] : 0; }
    Matrix* own_records() { return records.rows ? &records : nullptr; }

    void reduce_by(int first, int last, Block* row, Block* record, Block* weights = nullptr) const {
        Field& over = *basis.over;
        if (!over.log_bits && basis.width == 1 && records.width <= 1) {  // one word, with no branch to miss
            Block rest = row[0], made = 0, used = 0;
            for (int i = first; i < last; i++) {
                const Block mask = -(rest >> pivots[i] & 1);
                rest ^= basis[i][0] & mask;
                if (record && records.width) made ^= records[i][0] & mask;
                used |= (mask & 1) << i;
            }
            row[0] = rest;
            if (record && records.width) record[0] ^= made;
            if (weights) weights[0] |= used;
            return over.tick(1 + last - first);
        }
        size_t terms = 0;
        for (int i = first; i < last; i++) {
            if (!over.lane(row, pivots[i])) continue;
            const Number factor = over.negative(over.get(row, pivots[i]));
            const size_t start = over.blocks_for(pivots[i] + 1) - 1;
            over.add(row + start, factor, basis[i] + start, basis.width - start);
            if (record) over.add(record, factor, records[i], records.width);
            if (weights) over.set(weights, i, factor);
            terms++;
        }
        over.tick(last - first + terms * (2 + basis.width + records.width));
    }
    Number keep(const Block* row, const Block* record) {
        Field& over = *basis.over;
        const int pivot = over.leading(row, basis.width);
        if (pivot < 0) return 0;
        assert(pivot < basis.columns && records.rows == (record ? rank() : 0));
        Number scale = over.inverse(over.get(row, pivot));
        pivots.push_back(pivot);
        if (scale.is(1)) {
            basis.append(row);
            if (record) records.append(record);
            return scale;
        }
        basis.resize(rank() + 1);
        over.add(basis[rank() - 1], scale, row, basis.width);
        if (record) {
            records.resize(rank());
            over.add(records[rank() - 1], scale, record, records.width);
        }
        return scale;
    }

    // Reduce some rows by ours from `first` to `last`. If they are many, ours must be clear of each other's pivots.
    void clear(Matrix& rows, Matrix* their_records, int begin, int end, int first, int last) const {
        if (first == last) return;
        if (!is_many(end - begin)) {
            for (int i = begin; i < end; i++)
                reduce_by(first, last, rows[i], their_records ? (*their_records)[i] : nullptr);
            return;
        }
        Field& over = *basis.over;
        Places ours(pivots.begin() + first, pivots.begin() + last);
        Matrix weights = at_pivots(rows, begin, end, ours);
        if (weights.is_zero()) return;
        if (over.ordinals.p != 2) weights = weights.times(over.negative(1));
        // Nothing changes before the first pivot, and the pivots that follow it without a gap just become zero.
        std::sort(ours.begin(), ours.end());
        size_t run = 1;
        while (run < ours.size() && ours[run] == ours[run - 1] + 1) run++;
        const size_t start = (ours[0] + run) / over.entries_in(1);
        const Matrix zeros(over, 1, std::max<int>(0, over.entries_in(start) - ours[0]));
        for (int i = begin; i < end; i++) over.copy(rows[i], ours[0], zeros[0], 0, zeros.columns);
        auto add = [&](Matrix& sum, const Matrix& terms, size_t start, size_t stop) {
            const size_t width = terms.width;
            over.multiply({sum[begin] + start, width, weights[0], size_t(weights.width), terms[first] + start, width,
                           size_t(end - begin), ours.size(), std::max(start, stop) - start});
        };
        add(rows, basis, start, used_blocks(basis, first, last));
        if (their_records) add(*their_records, records, 0, used_blocks(records, first, last));
    }
    // Scattered pivots are dear to copy, so if few entries there are not zero, those alone are looked for.
    static Matrix at_pivots(const Matrix& rows, int begin, int end, const Places& pivots) {
        Field& over = *rows.over;
        size_t runs = 1, entries = 0;
        for (size_t i = 1; i < pivots.size(); i++) runs += pivots[i] != pivots[i - 1] + 1;
        for (int k = 0; k < 4; k++)
            for (int pivot : pivots) entries += rows.has(begin + (2 * k + 1) * (end - begin) / 8, pivot);
        if (entries / 4 + pivots.size() / 32 > 2 * std::min<size_t>(runs, 3 * rows.width))
            return rows.in_columns(pivots, begin, end);
        const auto [least, most] = std::minmax_element(pivots.begin(), pivots.end());
        const int start = *least / over.entries_in(1), shift = over.entries_in(start), bits = 1 << over.log_bits;
        Places place_of(*most - shift + 1), used;
        std::vector<Block> masks(over.blocks_for(place_of.size()));
        for (size_t i = 0; i < pivots.size(); i++) {
            const size_t bit = size_t(pivots[i] - shift) << over.log_bits;
            if (!masks[bit / 64]) used.push_back(bit / 64);
            masks[bit / 64] |= ((Block(1) << bits) - 1) << bit % 64;
            place_of[pivots[i] - shift] = i;
        }
        Matrix found(over, end - begin, pivots.size());
        for (int i = begin; i < end; i++)
            for (int block : used) {
                const Block part = rows[i][start + block] & masks[block];
                over.each_entry(&part, 1, [&](int j) {
                    found.set(i - begin, place_of[over.entries_in(block) + j], over.lane(&part, j));
                });
            }
        return found;
    }
    static size_t used_blocks(const Matrix& matrix, int first, int last) {
        int used = 0;
        for (int i = last; i-- > first;)
            for (int j = matrix.width; j > used; j--)
                if (matrix[i][j - 1]) used = j;
        return used;
    }
    void settle(int first, int last) {
        if (!is_many(last - first)) {
            for (int i = last; i-- > first;) reduce_by(i + 1, last, basis[i], records.rows ? records[i] : nullptr);
            return;
        }
        const int middle = (first + last) / 2;
        settle(first, middle);
        settle(middle, last);
        clear(basis, own_records(), first, middle, middle, last);
    }
    // The rows are reduced by the basis so far. Those that they add to it are left clear of each other's pivots.
    void take_by_halves(Matrix& rows, Matrix* their_records, int begin, int end, Places& kept) {
        const int first = rank(), middle = begin + (end - begin + 31) / 32 * 16;
        if (!is_many(end - begin)) {
            for (int i = begin; i < end; i++) {
                Block* record = their_records ? (*their_records)[i] : nullptr;
                reduce_by(first, rank(), rows[i], record);
                if (keep(rows[i], record)) kept.push_back(i);
            }
            return settle(first, rank());
        }
        take_by_halves(rows, their_records, begin, middle, kept);
        const int second = rank();
        if (second == basis.columns && !their_records) return;
        clear(rows, their_records, middle, end, first, second);
        take_by_halves(rows, their_records, middle, end, kept);
        clear(basis, own_records(), first, second, second, rank());
    }
};

inline Echelon row_space(Matrix matrix) {
    Echelon span(*matrix.over, matrix.columns);
    span.take_all(std::move(matrix));
    return span;
}

inline int rank_of(const Matrix& matrix) { return row_space(matrix).rank(); }

// Return the rows that are orthogonal to a span. Each ends in a 1, where the others have 0.
inline Matrix orthogonal_to(Echelon span) { return span.projection().transposed(); }

// A large matrix is spared the records, which would double its width.
inline Matrix left_kernel(Matrix matrix) {
    if (matrix.rows > 128 || !matrix.over->has_ordinals()) return orthogonal_to(row_space(matrix.transposed()));
    Echelon span(*matrix.over, matrix.columns, matrix.rows);
    Matrix records = Matrix::identity(*matrix.over, matrix.rows), kernel(*matrix.over, 0, matrix.rows);
    for (int i = 0; i < matrix.rows; i++)
        if (!span.take(matrix[i], records[i])) kernel.append(records[i]);
    return kernel;
}

// Return the monic polynomial of least degree that kills a vector, from the constant term up. With none up to the
// degree `most`, return nothing.
inline std::vector<Number> least_polynomial(Matrix vector, const Matrix& square, int most) {
    Field& over = *square.over;
    most = std::min(most, square.rows);
    Echelon span(over, square.rows, most + 1);
    for (int degree = 0, count; degree <= most; degree += count) {
        count = std::min(over.block_cost && degree > 32 ? degree : 1, most + 1 - degree);
        Matrix powers(over, 0, square.rows), records = Matrix::units(over, range(degree, degree + count), most + 1);
        for (int i = 0; i < count; i++) {
            if (degree + i) vector = vector * square;
            powers.append(vector);
        }
        const int kept = span.take_all(std::move(powers), &records).size();
        if (kept == count) continue;
        std::vector<Number> found;
        for (int i = 0; i <= degree + kept; i++) found.push_back(records.get(kept, i));
        return found;
    }
    return {};
}

// Return a matrix with no rows if it is singular.
inline Matrix inverse_of(Matrix matrix) {
    const int n = matrix.rows;
    assert(matrix.columns == n);
    Echelon span(*matrix.over, n, n);
    Matrix records = Matrix::identity(*matrix.over, n);
    span.take_all(std::move(matrix), &records);
    span.sort();
    span.records.resize(span.rank() == n ? n : 0);
    return std::move(span.records);
}

}  // namespace linear
