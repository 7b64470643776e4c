// Dense matrices over any field. They act on rows.
#pragma once

#include <numeric>

#include "field.hpp"

namespace linear {

using Places = std::vector<int>;  // of rows or of columns

inline Places range(int first, int last) {
    Places places(last - first);
    std::iota(places.begin(), places.end(), first);
    return places;
}

class Matrix {
  public:
    Field* over = nullptr;
    int rows = 0, columns = 0, width = 0;  // the last in blocks

    Matrix() = default;
    Matrix(Field& over, int rows, int columns)
        : over(&over), rows(rows), columns(columns), width(over.blocks_for(columns)), data(size_t(rows) * width),
          has_objects(!over.has_ordinals()) {}
    Matrix(const Matrix& other)
        : over(other.over), rows(other.rows), columns(other.columns), width(other.width), data(other.data),
          has_objects(other.has_objects) {
        if (has_objects) std::for_each(data.begin(), data.end(), Number::retain);
    }
    Matrix(Matrix&& other) noexcept { swap(other); }
    Matrix& operator=(Matrix other) noexcept {
        swap(other);
        return *this;
    }
    ~Matrix() {
        if (has_objects) std::for_each(data.begin(), data.end(), Number::drop);
    }

    static Matrix identity(Field& over, int n) {
        Matrix result(over, n, n);
        for (int i = 0; i < n; i++) result.set(i, i, 1);
        return result;
    }
    static Matrix units(Field& over, const Places& places, int n) {
        Matrix result(over, places.size(), n);
        for (int i = 0; i < result.rows; i++) result.set(i, places[i], 1);
        return result;
    }

    size_t blocks() const { return data.size(); }
    Block* operator[](int i) {
        assert(0 <= i && i <= rows);
        return data.data() + size_t(i) * width;
    }
    const Block* operator[](int i) const { return const_cast<Matrix&>(*this)[i]; }
    bool has(int i, int j) const { return over->lane((*this)[i], j); }
    Number get(int i, int j) const {
        assert(i < rows && 0 <= j && j < columns);
        return over->get((*this)[i], j);
    }
    void set(int i, int j, Number x) {
        assert(i < rows && 0 <= j && j < columns);
        over->set((*this)[i], j, std::move(x));
    }
    bool is_zero() const {
        return std::all_of(data.begin(), data.end(), [](Block block) { return !block; });
    }
    void clear() { over->clear(data.data(), data.size()); }

    void add(const Number& factor, const Matrix& other) {
        assert(rows == other.rows && columns == other.columns && this != &other);
        over->add(data.data(), factor, other.data.data(), data.size());
    }
    void subtract(const Matrix& other) { add(over->negative(1), other); }
    void add_scalar(const Number& x) {
        for (int i = 0; i < rows; i++) set(i, i, over->sum(get(i, i), x));
    }
    Matrix times(const Number& factor) const {
        Matrix result(*over, rows, columns);
        result.add(factor, *this);
        return result;
    }

    // New rows are zero.
    void resize(int count) {
        if (count < rows) over->drop((*this)[count], size_t(rows - count) * width);
        data.resize(size_t(count) * width);
        rows = count;
    }
    void append(const Block* first, int count = 1) {
        data.insert(data.end(), first, first + size_t(count) * width);
        over->retain(first, size_t(count) * width);
        rows += count;
    }
    void append(const Matrix& other) {
        assert(columns == other.columns);
        append(other[0], other.rows);
    }

    // Add the product of a vector with this matrix to another vector.
    void add_image(Block* image, const Block* vector) const {
        over->multiply({image, 0, vector, 0, data.data(), size_t(width), 1, size_t(rows), size_t(width)});
    }
    void add_product(const Matrix& left, const Matrix& right) {
        assert(rows == left.rows && left.columns == right.rows && right.columns == columns);
        over->multiply({data.data(), size_t(width), left[0], size_t(left.width), right[0], size_t(width), size_t(rows),
                        size_t(right.rows), size_t(width)});
    }
    Matrix operator*(const Matrix& other) const {
        Matrix result(*over, rows, other.columns);
        result.add_product(*this, other);
        return result;
    }

    // Square tiles of one block to a row are turned by swapping their quarters, and then the quarters of those.
    Matrix transposed() const {
        Matrix result(*over, columns, rows);
        const int side = over->entries_in(1), log_bits = over->log_bits;
        over->tick(data.size());
        if (rows + columns <= side / 2) {
            for (int i = 0; i < rows; i++)
                over->each_entry((*this)[i], width, [&](int j) { result.set(j, i, get(i, j)); });
            return result;
        }
        Block tile[64];
        for (int first = 0; first < width; first += 8)
            for (int top = 0; top < result.width; top++)
                for (int left = first; left < std::min(width, first + 8); left++) {
                    Block any = 0, mask = ~Block(0);
                    for (int i = 0; i < side; i++)
                        any |= tile[i] = top * side + i < rows ? (*this)[top * side + i][left] : 0;
                    if (!any) continue;
                    for (int half = side / 2; half; half /= 2) {
                        const int shift = half << log_bits;
                        mask ^= mask << shift;
                        for (int i = 0; i < side; i = (i + half + 1) & ~half) {
                            const Block swapped = (tile[i] >> shift ^ tile[i + half]) & mask;
                            tile[i] ^= swapped << shift;
                            tile[i + half] ^= swapped;
                        }
                    }
                    for (int i = 0; i < side && left * side + i < columns; i++) result[left * side + i][top] = tile[i];
                }
        over->retain(result[0], result.blocks());
        return result;
    }

    Matrix in_rows(const Places& kept) const {
        Matrix result(*over, 0, columns);
        result.data.reserve(kept.size() * width);
        for (int i : kept) result.append((*this)[i]);
        return result;
    }
    Matrix in_rows(int first, int last) const {
        Matrix result(*over, 0, columns);
        result.append((*this)[first], last - first);
        return result;
    }
    // Neighbouring columns are copied together. If few are neighbours, they are picked as rows.
    Matrix in_columns(const Places& kept, int first = 0, int last = -1) const {
        last = last < 0 ? rows : last;
        auto ends_run = [&](size_t j) { return j + 1 == kept.size() || kept[j + 1] != kept[j] + 1; };
        Places ends;
        for (size_t j = 0; last - first > 1 && j < kept.size(); j++)
            if (ends_run(j)) ends.push_back(j + 1);
        if (last - first >= 64 && ends.size() > 3 * size_t(width) + 8)
            return in_rows(first, last).transposed().in_rows(kept).transposed();
        Matrix result(*over, last - first, kept.size());
        over->tick(result.rows * (4 * ends.size() + result.width));
        for (size_t j = 0; result.rows == 1 && j < kept.size(); j++) result.set(0, j, get(first, kept[j]));
        for (int i = 0, start = 0; i < result.rows; i++, start = 0)
            for (int end : ends) {
                over->copy(result[i], start, (*this)[first + i], kept[start], end - start);
                start = end;
            }
        return result;
    }
    void place(int top, int left, const Matrix& block) {
        assert(top + block.rows <= rows && left + block.columns <= columns);
        for (int i = 0; i < block.rows; i++) over->copy((*this)[top + i], left, block[i], 0, block.columns);
    }

    // The same entries, row after row, in another shape.
    Matrix reshaped(int height, int length) const {
        assert(size_t(height) * length == size_t(rows) * columns);
        Matrix result(*over, height, length);
        for (size_t done = 0, count; done < size_t(rows) * columns; done += count) {
            count = std::min(columns - done % columns, length - done % length);
            over->copy(result[done / length], done % length, (*this)[done / columns], done % columns, count);
        }
        return result;
    }
    // All entries as one row, with the padding of each row.
    Matrix flat() const {
        Matrix result(*over, 0, over->entries_in(data.size()));
        result.append(data.data());
        return result;
    }

  private:
    std::vector<Block> data;
    bool has_objects = false;  // Python may free the field a moment before its matrices

    void swap(Matrix& other) noexcept {
        std::swap(over, other.over);
        std::swap(rows, other.rows);
        std::swap(columns, other.columns);
        std::swap(width, other.width);
        std::swap(has_objects, other.has_objects);
        data.swap(other.data);
    }
};

inline Matrix stacked(const std::vector<Matrix>& blocks) {
    Matrix all(*blocks[0].over, 0, blocks[0].columns);
    for (const Matrix& block : blocks) all.append(block);
    return all;
}

}  // namespace linear
