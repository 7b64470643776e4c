// What dense matrices need of a field. A row is a whole number of blocks, in which each entry has a lane of bits: its
// ordinal, or the word of a `Number`. The lanes past the last entry are zero.
#pragma once

#include <algorithm>
#include <vector>

#include "exact_ring.hpp"
#include "finite_field.hpp"

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "lanes are also read as bytes");

namespace linear {

// Add left times right to sum. Each is its first row, with the blocks from one row to the next.
struct Product {
    Block* sum;
    size_t sum_stride;
    const Block* left;
    size_t left_stride;
    const Block* right;
    size_t right_stride;
    size_t rows, inner, blocks;  // the last are those of a row of the sum
};

class Field {
  public:
    const int log_bits;    // of a lane
    FiniteField ordinals;  // of order 0 if there are none
    ExactRing exact;       // otherwise
    bool is_finite = true;
    PyObject* owner = nullptr;  // the `Arithmetic` of dense.pyx
    Ticker tick;

    explicit Field(int log_bits) : log_bits(log_bits), lane_mask(~Block(0) >> (64 - (1 << log_bits))) {}
    Field(const Field&) = delete;
    virtual ~Field() = default;

    bool has_ordinals() const { return log_bits < 6; }
    size_t entries_in(size_t blocks) const { return blocks << (6 - log_bits); }
    size_t blocks_for(size_t entries) const { return ((entries << log_bits) + 63) / 64; }

    Number sum(Number x, const Number& y) {
        if (has_ordinals()) return ordinals.add(x.small(), y.small());
        exact.add_product(x, 1, y);
        return x;
    }
    Number product(const Number& x, const Number& y) {
        return has_ordinals() ? Number(ordinals.multiply(x.small(), y.small())) : exact.product(x, y);
    }
    Number negative(const Number& x) {
        if (is_binary) return x;
        return has_ordinals() ? Number(ordinals.negate(x.small())) : exact.product(-1, x);
    }
    Number inverse(const Number& x) {
        assert(x);
        if (!has_ordinals()) return exact.inverse(x);
        return inverses.empty() ? ordinals.invert(x.small()) : inverses[x.small()];
    }

    Block lane(const Block* row, size_t j) const {
        return row[(j << log_bits) / 64] >> (j << log_bits) % 64 & lane_mask;
    }
    Number get(const Block* row, size_t j) const {
        return has_ordinals() ? Number(lane(row, j)) : Number::shared(row[j]);
    }
    void set(Block* row, size_t j, Number x) const {
        if (!has_ordinals()) return Number::drop(std::exchange(row[j], x.released()));
        assert(x.is_small() && Block(x.small()) < ordinals.q);
        row[(j << log_bits) / 64] ^= (lane(row, j) ^ x.small()) << (j << log_bits) % 64;
    }
    void retain(const Block* row, size_t blocks) const {
        if (!has_ordinals()) std::for_each(row, row + blocks, Number::retain);
    }
    void drop(const Block* row, size_t blocks) const {
        if (!has_ordinals()) std::for_each(row, row + blocks, Number::drop);
    }
    void clear(Block* row, size_t blocks) const {
        drop(row, blocks);
        std::fill_n(row, blocks, 0);
    }
    // Overwrite so many entries of one row, from a column on, with those of another.
    void copy(Block* to, size_t column, const Block* from, size_t first, size_t count) const {
        retain(from + first * !has_ordinals(), count);
        drop(to + column * !has_ordinals(), count);
        size_t target = column << log_bits, source = first << log_bits;
        if (const size_t bits = count << log_bits; bits && (target | source | bits) % 8 == 0)
            return void(std::memcpy(reinterpret_cast<char*>(to) + target / 8,
                                    reinterpret_cast<const char*>(from) + source / 8, bits / 8));
        for (const size_t end = (column + count) << log_bits; target < end;) {
            const size_t bits = std::min(64 - target % 64, end - target);
            Block word = from[source / 64] >> source % 64;
            if (source % 64 + bits > 64) word |= from[source / 64 + 1] << (64 - source % 64);
            const Block mask = ~Block(0) >> (64 - bits) << target % 64;
            to[target / 64] ^= (to[target / 64] ^ word << target % 64) & mask;
            target += bits;
            source += bits;
        }
    }

    // Return the first column that is not zero, or -1.
    int leading(const Block* row, size_t blocks) const {
        const size_t i = std::find_if(row, row + blocks, [](Block block) { return block; }) - row;
        return i == blocks ? -1 : int(entries_in(i) + (__builtin_ctzll(row[i]) >> log_bits));
    }
    // Visit the columns that are not zero.
    template <class Visit>
    void each_entry(const Block* row, size_t blocks, Visit visit) const {
        for (size_t i = 0; i < blocks; i++)
            for (Block rest = row[i]; rest;) {
                const int j = __builtin_ctzll(rest) >> log_bits;
                rest &= ~(lane_mask << (j << log_bits));
                visit(entries_in(i) + j);
            }
    }

    void add(Block* __restrict sum, const Number& factor, const Block* __restrict row, size_t blocks) {
        if (!factor) return;
        if (!is_binary || !factor.is(1) || blocks > SHORT) return add_multiple(sum, factor, row, blocks);
        for (size_t i = 0; i < blocks; i++) sum[i] ^= row[i];
    }
    void multiply(const Product& product) {
        if (!product.blocks) return;
        if (product.rows >= FEW_ROWS && is_worth_blocks(product)) return multiply_by_blocks(product);
        if (!log_bits && product.blocks <= SHORT) return add_short_bits(product);
        for (size_t i = 0; i < product.rows; i++)
            add_combination(product.sum + i * product.sum_stride, product.left + i * product.left_stride, product);
    }
    // How many additions of a row cost as much as one term of a product by blocks; or 0 if there is no such product.
    double block_cost = 0;

  protected:
    static constexpr size_t SHORT = 4, FEW_ROWS = 12;  // by trial
    const Block lane_mask;
    bool is_binary = false;  // whether a sum is an exclusive or
    std::vector<Scalar> inverses;

    virtual void add_multiple(Block* sum, const Number& factor, const Block* row, size_t blocks) = 0;
    virtual void multiply_by_blocks(const Product&) {}
    virtual void add_combination(Block* sum, const Block* weights, const Product& product) {
        size_t terms = 0;
        each_entry(weights, blocks_for(product.inner), [&](size_t j) {
            add(sum, get(weights, j), product.right + j * product.right_stride, product.blocks);
            terms++;
        });
        tick(terms * (2 + product.blocks) + blocks_for(product.inner));
    }

  private:
    // Lists of modules take millions of these products, for which a call is too dear.
    void add_short_bits(const Product product) {
        tick(product.rows * product.inner);
        for (size_t i = 0; i < product.rows; i++) {
            Block sum[SHORT] = {};
            for (size_t k = 0; 64 * k < product.inner; k++)
                for (Block bits = product.left[i * product.left_stride + k]; bits; bits &= bits - 1) {
                    const Block* row = product.right + (64 * k + __builtin_ctzll(bits)) * product.right_stride;
                    sum[0] ^= row[0];
                    for (size_t j = 1; j < SHORT; j++) sum[j] ^= j < product.blocks ? row[j] : 0;
                }
            for (size_t j = 0; j < product.blocks; j++) product.sum[i * product.sum_stride + j] ^= sum[j];
        }
    }
    // A sample of the rows tells whether the left factor is too sparse.
    bool is_worth_blocks(const Product& product) const {
        if (!block_cost || product.rows * product.inner * (product.blocks + 2) < 4000) return false;
        size_t terms = 0;
        for (size_t k = 0; k < 4; k++)
            each_entry(product.left + (2 * k + 1) * product.rows / 8 * product.left_stride, blocks_for(product.inner),
                       [&](size_t) { terms++; });
        return terms > 4 * product.inner * block_cost;
    }
};

}  // namespace linear
