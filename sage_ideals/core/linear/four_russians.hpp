// Products by the method of the Four Russians: a few entries of the left factor pick one row from a table of all the
// combinations of as many rows of the right. The tables are made for one panel of columns, which stays in the cache.
#pragma once

#include <memory>

#include "field.hpp"

// The turns of the next loop touch different bytes.
#if defined(__clang__)
#define INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#else
#define INDEPENDENT _Pragma("GCC ivdep")
#endif

namespace linear {

#if defined(__x86_64__)
template <class Loop>
__attribute__((target("avx2"), flatten)) void with_avx2(Loop loop) {
    loop();
}
#endif

// Run a loop with the widest registers that this processor has.
template <class Loop>
void vectorised(Loop loop) {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2")) return with_avx2(loop);
#endif
    loop();
}

constexpr size_t PANEL = 16;  // blocks, by trial
struct alignas(64) PanelRow {
    Block blocks[PANEL];
};

// A whole panel has a width that the compiler knows.
template <class Loop>
void over_panel(size_t width, Loop loop) {
    if (width == PANEL) return vectorised([&] { loop(std::integral_constant<size_t, PANEL>()); });
    if (width == 1) return loop(std::integral_constant<size_t, 1>());
    vectorised([&] { loop(width); });
}

// In characteristic 2, each bit of the left factor stands for a row of the right, times a power of the generator.
template <int BITS>
void binary_product(Field& field, const Product& product) {
    constexpr int TABLES = 64 / BITS, SIZE = 1 << BITS;
    const std::unique_ptr<PanelRow[]> tables(new PanelRow[TABLES * SIZE]);
    for (size_t start = 0; start < product.blocks; start += PANEL)
        for (size_t word = 0; word < field.blocks_for(product.inner); word++) {
            const size_t width = std::min(PANEL, product.blocks - start);
            field.tick(TABLES * (SIZE + product.rows) * (1 + width / 4));
            for (int bit = 0; bit < 64; bit++) {
                Block* row = tables[bit / BITS * SIZE + (1 << bit % BITS)].blocks;
                const size_t j = field.entries_in(word) + (bit >> field.log_bits);
                const Block power = Block(1) << bit % (1 << field.log_bits);
                std::fill_n(row, width, 0);
                if (j < product.inner && power < field.ordinals.q)
                    field.add(row, power, product.right + j * product.right_stride + start, width);
            }
            over_panel(width, [&](auto known_width) {
                const size_t width = known_width;
                for (PanelRow* table = &tables[0]; table < &tables[0] + TABLES * SIZE; table += SIZE) {
                    std::fill_n(table->blocks, width, 0);
                    for (int high = 2; high < SIZE; high *= 2)
                        for (int low = 1; low < high; low++) {
                            Block* __restrict row = table[high + low].blocks;
                            for (size_t j = 0; j < width; j++) row[j] = table[high].blocks[j] ^ table[low].blocks[j];
                        }
                }
                const Product own = product;  // which no store can change
                for (size_t i = 0; i < own.rows; i++) {
                    const Block bits = own.left[i * own.left_stride + word];
                    Block* __restrict sum = own.sum + i * own.sum_stride + start;
                    for (int first = 0; first < TABLES && bits >> first * BITS; first += 8) {
                        const Block* rows[8];
                        for (int t = 0; t < 8; t++)
                            rows[t] = tables[(first + t) * SIZE + (bits >> (first + t) * BITS) % SIZE].blocks;
                        INDEPENDENT
                        for (size_t j = 0; j < width; j++)
                            sum[j] ^= rows[0][j] ^ rows[1][j] ^ rows[2][j] ^ rows[3][j] ^ rows[4][j] ^ rows[5][j] ^
                                      rows[6][j] ^ rows[7][j];
                    }
                }
            });
        }
}

inline uint8_t less_once(uint8_t x, uint8_t modulus) { return std::min<uint8_t>(x, x - modulus); }

// Modulo a prime below 32, a byte has room for an entry of the sum with one from each of seven tables.
inline void small_prime_product(Field& field, const Product& product) {
    constexpr size_t TABLES = 7;
    const uint8_t p = field.ordinals.p;
    assert(p < 32 && field.log_bits == 3);
    size_t digits = 1, size = p;
    for (; size * p <= std::min<size_t>(product.rows / 2, 400); size *= p) digits++;
    const std::unique_ptr<PanelRow[]> tables(new PanelRow[TABLES * size]);
    auto row_of = [&](size_t number) { return reinterpret_cast<uint8_t*>(tables[number].blocks); };
    std::vector<uint16_t> picks(product.rows * TABLES);
    for (size_t first = 0; first < product.inner; first += TABLES * digits) {
        const size_t count = std::min(TABLES * digits, product.inner - first);
        for (size_t i = 0; i < product.rows; i++) {
            const uint8_t* entries = reinterpret_cast<const uint8_t*>(product.left + i * product.left_stride) + first;
            uint16_t pick[TABLES] = {};  // a table has each seventh row
            for (size_t k = digits; k--;)
                for (size_t t = 0; t < TABLES; t++)
                    pick[t] = pick[t] * p + (k * TABLES + t < count ? entries[k * TABLES + t] : 0);
            for (size_t t = 0; t < TABLES; t++) picks[i * TABLES + t] = t * size + pick[t];
        }
        for (size_t start = 0; start < product.blocks; start += PANEL) {
            field.tick(TABLES * (size + product.rows) * 4);
            over_panel(std::min(PANEL, product.blocks - start), [&, p](auto known_width) {
                const size_t width = known_width;
                for (size_t t = 0; t < TABLES; t++) {
                    std::fill_n(row_of(t * size), 8 * width, 0);
                    for (size_t k = t, known = 1; k < count; k += TABLES, known *= p) {
                        const auto* row = reinterpret_cast<const uint8_t*>(product.right +
                                                                           (first + k) * product.right_stride + start);
                        for (size_t number = t * size + known; number < t * size + known * p; number++) {
                            uint8_t* __restrict sum = row_of(number), * __restrict before = row_of(number - known);
                            INDEPENDENT
                            for (size_t j = 0; j < 8 * width; j++) sum[j] = less_once(before[j] + row[j], p);
                        }
                    }
                }
                const Product own = product;  // which no store can change
                const uint8_t once = p, twice = 2 * p, fourfold = 4 * p;
                for (size_t i = 0; i < own.rows; i++) {
                    auto* __restrict sum = reinterpret_cast<uint8_t*>(own.sum + i * own.sum_stride + start);
                    const uint8_t* rows[TABLES];
                    for (size_t t = 0; t < TABLES; t++) rows[t] = row_of(picks[i * TABLES + t]);
                    INDEPENDENT
                    for (size_t j = 0; j < 8 * width; j++) {
                        const uint8_t total = sum[j] + rows[0][j] + rows[1][j] + rows[2][j] + rows[3][j] + rows[4][j] +
                                              rows[5][j] + rows[6][j];
                        sum[j] = less_once(less_once(less_once(total, fourfold), twice), once);
                    }
                }
            });
        }
    }
}

}  // namespace linear
