// Dense matrices over a finite field. An entry is its ordinal: a bit over GF(2), a byte up to 256 elements, else 32
// bits.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "../../support/random.hpp"
#include "../../support/ticker.hpp"
#include "../linear_algebra/finite_field.hpp"

namespace modules {

using linear::Field;
using linear::Scalar;
using Block = uint64_t;  // a row is a whole number of these

class Arithmetic {
  public:
    const Field field;
    const bool is_packed, is_wide;
    Random random;
    Ticker tick;

    explicit Arithmetic(const Field& field)
        : field(field), is_packed(field.q == 2), is_wide(field.q > 256), inverses(is_wide ? 0 : field.q) {
        for (Scalar x = 1; x < inverses.size(); x++) inverses[x] = field.invert(x);
    }

    int entries_in(size_t blocks) const { return blocks << (is_packed ? 6 : is_wide ? 1 : 3); }
    int blocks_for(int entries) const {
        return is_packed ? (entries + 63) / 64 : is_wide ? (entries + 1) / 2 : (entries + 7) / 8;
    }
    Scalar inverse(Scalar x) const { return is_wide ? field.invert(x) : inverses[x]; }
    Scalar any_scalar() { return random.below(field.q); }

    Scalar get(const Block* row, int j) const {
        return is_packed ? row[j / 64] >> j % 64 & 1 : is_wide ? wide(row)[j] : bytes(row)[j];
    }

    void set(Block* row, int j, Scalar x) const {
        if (is_packed) row[j / 64] ^= Block(get(row, j) ^ x) << j % 64;
        else if (is_wide) reinterpret_cast<Wide*>(row)[j] = x;
        else reinterpret_cast<uint8_t*>(row)[j] = x;
    }

    // Return the first column that is not zero, or -1.
    int leading(const Block* row, int blocks) const {
        const int i = std::find_if(row, row + blocks, [](Block block) { return block; }) - row;
        if (i == blocks) return -1;
        int j = entries_in(i) + (is_packed ? __builtin_ctzll(row[i]) : 0);
        while (!get(row, j)) j++;
        return j;
    }

    // The loops for a prime field have no table, so the compiler takes many entries at once.
    void add(Block* __restrict sum, Scalar factor, const Block* __restrict row, size_t blocks) const {
        if (!factor) return;
        if (factor == 1 && field.p == 2) {
            for (size_t i = 0; i < blocks; i++) sum[i] ^= row[i];
            return;
        }
        if (is_wide) return add_wide(reinterpret_cast<Wide*>(sum), factor, wide(row), 2 * blocks);
        uint8_t* __restrict to = reinterpret_cast<uint8_t*>(sum);
        const uint8_t* __restrict from = bytes(row);
        const uint8_t p = field.p;
        const size_t size = 8 * blocks;
        if (field.q != field.p) {
            const char *plus = field.sums.data(), *times = &field.products[factor * field.q];
            for (size_t j = 0; j < size; j++) to[j] = plus[to[j] * field.q + uint8_t(times[from[j]])];
        } else if (factor == 1 && p < 128) {
            for (size_t j = 0; j < size; j++) to[j] = std::min<uint8_t>(to[j] + from[j], to[j] + from[j] - p);
        } else if (factor + 1 == p && p < 128) {
            for (size_t j = 0; j < size; j++) to[j] = std::min<uint8_t>(to[j] - from[j], to[j] - from[j] + p);
        } else {
            const uint16_t times = factor, reciprocal = 65536 / p;
            for (size_t j = 0; j < size; j++) {
                const uint16_t total = to[j] + times * from[j];
                const int16_t rest = total - uint16_t(uint32_t(total) * reciprocal >> 16) * p;
                to[j] = rest >= p ? rest - p : rest;
            }
        }
    }

    void scale(Block* row, Scalar factor, size_t blocks) const {
        for (int j = 0; factor != 1 && j < entries_in(blocks); j++) set(row, j, field.multiply(factor, get(row, j)));
    }

  private:
    typedef Scalar __attribute__((may_alias)) Wide;

    std::vector<Scalar> inverses;

    // Modulo a prime, Shoup's estimate of the quotient is short by at most 1.
    void add_wide(Wide* __restrict sum, Scalar factor, const Wide* __restrict row, size_t size) const {
        const Scalar p = field.p, scaled = (uint64_t(factor) << 32) / p;
        for (size_t j = 0; field.q != p && j < size; j++) sum[j] = field.add(sum[j], field.multiply(factor, row[j]));
        for (size_t j = 0, stop = field.q == p ? size : 0; j < stop; j++) {
            const Scalar rest = factor * row[j] - Scalar(uint64_t(scaled) * row[j] >> 32) * p;
            const Scalar total = sum[j] + std::min(rest, rest - p);
            sum[j] = std::min(total, total - p);
        }
    }

    static const Wide* wide(const Block* row) { return reinterpret_cast<const Wide*>(row); }
    static const uint8_t* bytes(const Block* row) { return reinterpret_cast<const uint8_t*>(row); }
};

struct Matrix {
    Arithmetic* over = nullptr;
    int rows = 0, columns = 0, width = 0;  // the last in blocks
    std::vector<Block> data;

    Matrix() = default;
    Matrix(Arithmetic& over, int rows, int columns)
        : over(&over), rows(rows), columns(columns), width(over.blocks_for(columns)), data(size_t(rows) * width) {}

    static Matrix identity(Arithmetic& over, int n) {
        Matrix result(over, n, n);
        for (int i = 0; i < n; i++) result.set(i, i, 1);
        return result;
    }

    Block* operator[](int i) { return data.data() + size_t(i) * width; }
    const Block* operator[](int i) const { return data.data() + size_t(i) * width; }
    Scalar get(int i, int j) const { return over->get((*this)[i], j); }
    void set(int i, int j, Scalar x) { over->set((*this)[i], j, x); }
    bool is_zero() const { return over->leading(data.data(), data.size()) < 0; }

    void add(Scalar factor, const Matrix& other) { over->add(data.data(), factor, other.data.data(), data.size()); }

    void add_scalar(Scalar x) {
        for (int i = 0; i < rows; i++) set(i, i, over->field.add(get(i, i), x));
    }

    void append(const Block* row) {
        data.insert(data.end(), row, row + width);
        rows++;
    }

    // Add the product of a vector with this matrix to another vector.
    void add_image(Block* image, const Block* vector) const {
        over->tick(rows * (2 + width));
        for (int i = 0; !over->is_packed && i < rows; i++) over->add(image, over->get(vector, i), (*this)[i], width);
        for (int k = 0; over->is_packed && 64 * k < rows; k++)
            for (Block bits = vector[k]; bits; bits &= bits - 1) {
                const Block* row = (*this)[64 * k + __builtin_ctzll(bits)];
                for (int j = 0; j < width; j++) image[j] ^= row[j];
            }
    }

    Matrix operator*(const Matrix& other) const {
        Matrix result(*over, rows, other.columns);
        for (int i = 0; i < rows; i++) other.add_image(result[i], (*this)[i]);
        return result;
    }

    Matrix transposed() const {
        Matrix result(*over, columns, rows);
        for (int i = 0; i < rows; i++)
            for (int j = 0; j < columns; j++) result.set(j, i, get(i, j));
        return result;
    }

    Matrix row(int i) const {
        Matrix result(*over, 0, columns);
        result.append((*this)[i]);
        return result;
    }

    Matrix in_columns(const std::vector<int>& kept) const {
        Matrix result(*over, rows, kept.size());
        for (int i = 0; i < rows; i++)
            for (size_t j = 0; j < kept.size(); j++) result.set(i, j, get(i, kept[j]));
        return result;
    }

    void place(int top, int left, const Matrix& block) {
        for (int i = 0; i < block.rows; i++)
            for (int j = 0; j < block.columns; j++) set(top + i, left + j, block.get(i, j));
    }

    // All entries as one row, with the padding of each row.
    Matrix flat() const {
        Matrix result(*over, 0, over->entries_in(data.size()));
        result.append(data.data());
        return result;
    }
};

inline Matrix stacked(const std::vector<Matrix>& blocks) {
    Matrix all(*blocks[0].over, 0, blocks[0].columns);
    for (const Matrix& block : blocks)
        for (int i = 0; i < block.rows; i++) all.append(block[i]);
    return all;
}

inline Matrix any_vector(Arithmetic& over, int n) {
    Matrix vector(over, 1, n);
    while (vector.is_zero())
        for (int j = 0; j < n; j++) vector.set(0, j, over.any_scalar());
    return vector;
}

inline Matrix any_combination(const std::vector<Matrix>& terms) {
    Matrix sum(*terms[0].over, terms[0].rows, terms[0].columns);
    for (const Matrix& term : terms) sum.add(sum.over->any_scalar(), term);
    return sum;
}

// A basis in which each row has a 1 at its pivot, where all later rows have 0. A row may carry a record of its making.
struct Echelon {
    Matrix basis, records;
    std::vector<int> pivots;

    Echelon() = default;
    Echelon(Arithmetic& over, int columns, int recorded = 0) : basis(over, 0, columns), records(over, 0, recorded) {}

    int rank() const { return basis.rows; }

    // Subtract rows in place. `weights` gets the multiples that were added.
    void reduce(Block* row, Block* record = nullptr, Block* weights = nullptr) const {
        Arithmetic& over = *basis.over;
        over.tick(rank() * (2 + basis.width + records.width));
        for (int i = 0; i < rank(); i++) {
            const Scalar entry = over.get(row, pivots[i]);
            if (!entry) continue;
            const Scalar factor = over.field.negate(entry);
            over.add(row, factor, basis[i], basis.width);
            if (record) over.add(record, factor, records[i], records.width);
            if (weights) over.set(weights, i, factor);
        }
    }

    // Reduce a row, and keep it unless it is zero. Return the scalar that made its pivot 1, or 0.
    Scalar take(Block* row, Block* record = nullptr, Block* weights = nullptr) {
        Arithmetic& over = *basis.over;
        reduce(row, record, weights);
        const int pivot = over.leading(row, basis.width);
        if (pivot < 0) return 0;
        const Scalar scale = over.inverse(over.get(row, pivot));
        pivots.push_back(pivot);
        basis.append(row);
        over.scale(basis[rank() - 1], scale, basis.width);
        if (record) {
            records.append(record);
            over.scale(records[rank() - 1], scale, records.width);
        }
        return scale;
    }

    void take_all(Matrix rows) {
        for (int i = 0; i < rows.rows && rank() < basis.columns; i++) take(rows[i]);
    }

    // Clear each pivot in the earlier rows too.
    void reduce_fully() {
        Arithmetic& over = *basis.over;
        for (int i = rank(); i--; over.tick(i * (2 + basis.width)))
            for (int k = 0; k < i; k++) {
                const Scalar factor = over.field.negate(basis.get(k, pivots[i]));
                over.add(basis[k], factor, basis[i], basis.width);
                if (records.rows) over.add(records[k], factor, records[i], records.width);
            }
    }

    std::vector<int> other_columns() const {
        std::vector<int> others;
        std::vector<bool> is_pivot(basis.columns);
        for (int pivot : pivots) is_pivot[pivot] = true;
        for (int j = 0; j < basis.columns; j++)
            if (!is_pivot[j]) others.push_back(j);
        return others;
    }
};

inline Echelon row_space(const Matrix& matrix) {
    Echelon span(*matrix.over, matrix.columns);
    span.take_all(matrix);
    return span;
}

inline int rank_of(const Matrix& matrix) { return row_space(matrix).rank(); }

inline Matrix left_kernel(Matrix matrix) {
    Echelon span(*matrix.over, matrix.columns, matrix.rows);
    Matrix records = Matrix::identity(*matrix.over, matrix.rows), kernel(*matrix.over, 0, matrix.rows);
    for (int i = 0; i < matrix.rows; i++)
        if (!span.take(matrix[i], records[i])) kernel.append(records[i]);
    return kernel;
}

// The matrix must be invertible.
inline Matrix inverse_of(Matrix matrix) {
    Echelon span(*matrix.over, matrix.rows, matrix.rows);
    Matrix result = Matrix::identity(*matrix.over, matrix.rows);
    for (int i = 0; i < matrix.rows; i++) span.take(matrix[i], result[i]);
    span.reduce_fully();
    for (int i = 0; i < span.rank(); i++) std::copy_n(span.records[i], result.width, result[span.pivots[i]]);
    return result;
}

}  // namespace modules
