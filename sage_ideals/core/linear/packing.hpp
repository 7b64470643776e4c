// Between the lanes of a row and a byte for each ordinal, as modules are stored and as Sage hands out its matrices.
#pragma once

#include "matrix.hpp"

namespace linear {

// The bits at the bottom of each `group` of a word, of which so many are in use.
constexpr Block lowest_bits(int used, int group) {
    return (group == 64 ? 1 : ~Block(0) / ((Block(1) << group) - 1)) * ((Block(1) << used) - 1);
}

template <int BITS>
void read_lanes(Block* row, const uint8_t* bytes, size_t count) {
    auto squeeze = [&](size_t j, size_t length) {
        Block word = 0;
        std::memcpy(&word, bytes + j, length);
        word = (word | word >> (8 - BITS)) & lowest_bits(2 * BITS, 16);
        word = (word | word >> (16 - 2 * BITS)) & lowest_bits(4 * BITS, 32);
        word |= word >> (32 - 4 * BITS);
        std::memcpy(reinterpret_cast<uint8_t*>(row) + j / 8 * BITS, &word, BITS);
    };
    for (size_t j = 0; j + 8 <= count; j += 8) squeeze(j, 8);
    if (count % 8) squeeze(count / 8 * 8, count % 8);
}

template <int BITS>
void write_lanes(uint8_t* bytes, const Block* row, size_t count) {
    auto spread = [&](size_t j, size_t length) {
        Block word = 0;
        std::memcpy(&word, reinterpret_cast<const uint8_t*>(row) + j / 8 * BITS, BITS);
        word = (word | word << (32 - 4 * BITS)) & lowest_bits(4 * BITS, 32);
        word = (word | word << (16 - 2 * BITS)) & lowest_bits(2 * BITS, 16);
        word = (word | word << (8 - BITS)) & lowest_bits(BITS, 8);
        std::memcpy(bytes + j, &word, length);
    };
    for (size_t j = 0; j + 8 <= count; j += 8) spread(j, 8);
    if (count % 8) spread(count / 8 * 8, count % 8);
}

// Return false if the field has no such ordinals.
inline bool read_bytes(Matrix& matrix, const uint8_t* bytes) {
    const size_t n = matrix.columns;
    uint8_t largest = 0;
    for (size_t k = 0; k < n * matrix.rows; k++) largest = std::max(largest, bytes[k]);
    if (largest >= matrix.over->ordinals.q || matrix.over->log_bits > 3) return false;
    const int log_bits = matrix.over->log_bits;
    for (int i = 0; n && i < matrix.rows; i++, bytes += n) {
        if (log_bits == 3) std::memcpy(matrix[i], bytes, n);
        else (log_bits == 0 ? read_lanes<1> : log_bits == 1 ? read_lanes<2> : read_lanes<4>)(matrix[i], bytes, n);
    }
    return true;
}

inline void write_bytes(const Matrix& matrix, uint8_t* bytes) {
    const int log_bits = matrix.over->log_bits, n = matrix.columns;
    assert(log_bits <= 3);
    for (int i = 0; n && i < matrix.rows; i++, bytes += n) {
        if (log_bits == 3) std::memcpy(bytes, matrix[i], n);
        else (log_bits == 0 ? write_lanes<1> : log_bits == 1 ? write_lanes<2> : write_lanes<4>)(bytes, matrix[i], n);
    }
}

inline Places columns_of_row(const Matrix& matrix, int i) {
    Places found;
    matrix.over->each_entry(matrix[i], matrix.width, [&](int j) { found.push_back(j); });
    return found;
}

}  // namespace linear
