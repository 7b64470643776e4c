// The rows of each kind of field. Only dense.pyx includes this; all other code sees a `Field`.
#pragma once

#include <cmath>

#include "four_russians.hpp"

namespace linear {

// Write the product of two matrices of floats, by BLAS. The last argument tells whether they are doubles.
using FloatProduct = int (*)(void*, void*, void*, size_t, size_t, size_t, int);

class OrdinalField : public Field {
  public:
    OrdinalField(const FiniteField& field, int log_bits) : Field(log_bits) {
        ordinals = field;
        for (Scalar x = 0; field.q <= 256 && x < field.q; x++) inverses.push_back(x ? field.invert(x) : 0);
    }

  protected:
    typedef Scalar __attribute__((may_alias)) Wide;

    void add_multiple(Block* sum, const Number& factor, const Block* row, size_t blocks) override {
        if (log_bits > 3)
            return ordinals.add_multiple(reinterpret_cast<Wide*>(sum), factor.small(),
                                         reinterpret_cast<const Wide*>(row), 2 * blocks);
        ordinals.add_multiple(reinterpret_cast<uint8_t*>(sum), factor.small(), reinterpret_cast<const uint8_t*>(row),
                              8 * blocks);
    }
};

// GF(2^k), in the narrowest lanes that hold it.
class BinaryField : public OrdinalField {
  public:
    explicit BinaryField(const FiniteField& field)
        : OrdinalField(field, field.q == 2     ? 0
                              : field.q == 4   ? 1
                              : field.q <= 16  ? 2
                              : field.q <= 256 ? 3
                                               : 4),
          degree(__builtin_ctz(field.q)) {
        is_binary = true;
        block_cost = 0.1;
    }

  private:
    int degree;

    // Each bit of each lane adds the factor times one power of the generator.
    void add_multiple(Block* __restrict sum, const Number& factor, const Block* __restrict row,
                      size_t blocks) override {
        if (factor.is(1))
            return vectorised([=] {
                INDEPENDENT
                for (size_t i = 0; i < blocks; i++) sum[i] ^= row[i];
            });
        const Block lowest = ~Block(0) / lane_mask;
        const int bits = 1 << log_bits;
        for (int t = 0; t < degree; t++) {
            const Block image = lowest * ordinals.multiply(factor.small(), 1 << t);
            auto loop = [=] {
                INDEPENDENT
                for (size_t i = 0; i < blocks; i++) {
                    const Block present = row[i] >> t & lowest;
                    sum[i] ^= ((present << bits) - present) & image;
                }
            };
            blocks < SHORT ? loop() : vectorised(loop);
        }
    }
    void multiply_by_blocks(const Product& product) override {
        product.rows < 200 ? binary_product<4>(*this, product) : binary_product<8>(*this, product);
    }
};

// An odd prime. The loops have no table, so the compiler takes many entries at once.
class PrimeField : public OrdinalField {
  public:
    PrimeField(const FiniteField& field, FloatProduct float_product)
        : OrdinalField(field, field.q < 256 ? 3 : 5), p(field.p), float_product(float_product) {
        block_cost = p < 32 ? 0.1 : exact_terms<double>() >= 64 ? 0.3 : 0;
    }

  private:
    Scalar p;
    FloatProduct float_product;

    static void add_bytes(uint8_t* __restrict to, uint8_t factor, const uint8_t* __restrict from, size_t size,
                          uint8_t p) {
        if (factor == 1 && p < 128) {
            for (size_t j = 0; j < size; j++) to[j] = less_once(to[j] + from[j], p);
        } else if (factor + 1 == p && p < 128) {
            for (size_t j = 0; j < size; j++) to[j] = less_once(to[j] + p - from[j], p);
        } else {
            const uint16_t times = factor, reciprocal = 65536 / p;
            for (size_t j = 0; j < size; j++) to[j] = residue(to[j] + times * from[j], p, reciprocal);
        }
    }
    static uint8_t residue(uint16_t total, uint8_t p, uint16_t reciprocal) {
        const uint16_t rest = total - uint16_t(uint32_t(total) * reciprocal >> 16) * p;
        return std::min<uint16_t>(rest, rest - p);
    }
    // Shoup's estimate of the quotient is short by at most 1.
    static void add_wide(Wide* __restrict sum, Scalar factor, const Wide* __restrict row, size_t size, Scalar p) {
        const Scalar scaled = (uint64_t(factor) << 32) / p;
        for (size_t j = 0; j < size; j++) {
            const Scalar rest = factor * row[j] - Scalar(uint64_t(scaled) * row[j] >> 32) * p;
            const Scalar total = sum[j] + std::min(rest, rest - p);
            sum[j] = std::min(total, total - p);
        }
    }
    void add_multiple(Block* sum, const Number& factor, const Block* row, size_t blocks) override {
        auto loop = [=, x = Scalar(factor.small()), p = p] {
            if (p > 256)
                return add_wide(reinterpret_cast<Wide*>(sum), x, reinterpret_cast<const Wide*>(row), 2 * blocks, p);
            add_bytes(reinterpret_cast<uint8_t*>(sum), x, reinterpret_cast<const uint8_t*>(row), 8 * blocks, p);
        };
        blocks < SHORT ? loop() : vectorised(loop);
    }

    // So many products of residues add up without rounding.
    template <class Float>
    size_t exact_terms() const {
        return std::ldexp(1.0, std::numeric_limits<Float>::digits) / (double(p / 2) * (p / 2));
    }
    template <class Float, class Lane>
    void multiply_floats(const Product& product) {
        constexpr size_t SIDE = 1024;  // it bounds the memory, and the wait for Ctrl-C
        const size_t columns = entries_in(product.blocks), depth = std::min(SIDE, exact_terms<Float>());
        const int p = this->p;
        std::vector<Float> left, right, sums;
        auto read = [p](std::vector<Float>& floats, const Block* rows, size_t stride, size_t count, size_t first,
                        size_t size) {
            floats.resize(count * size);
            vectorised([=, to = floats.data()] {
                for (size_t i = 0; i < count; i++) {
                    const Lane* row = reinterpret_cast<const Lane*>(rows + i * stride) + first;
                    for (size_t j = 0; j < size; j++) to[i * size + j] = int(row[j]) - (int(row[j]) > p / 2 ? p : 0);
                }
            });
        };
        for (size_t k = 0; k < product.inner; k += depth) {
            const size_t inner = std::min(depth, product.inner - k);
            read(right, product.right + k * product.right_stride, product.right_stride, inner, 0, columns);
            for (size_t top = 0; top < product.rows; top += SIDE) {
                const size_t rows = std::min(SIDE, product.rows - top);
                read(left, product.left + top * product.left_stride, product.left_stride, rows, k, inner);
                sums.resize(rows * columns);
                if (float_product(sums.data(), left.data(), right.data(), rows, inner, columns, sizeof(Float) == 8))
                    throw Ticker::Interrupted();
                vectorised([=, from = sums.data()] {
                    // Adding and taking away this much rounds a double to an integer.
                    const double reciprocal = 1.0 / p, shift = 0x1.8p52;
                    for (size_t i = 0; i < rows; i++) {
                        Lane* row = reinterpret_cast<Lane*>(product.sum + (top + i) * product.sum_stride);
                        INDEPENDENT
                        for (size_t j = 0; j < columns; j++) {
                            const double total = double(from[i * columns + j]) + int(row[j]);
                            const int rest = total - (total * reciprocal + shift - shift) * p;
                            row[j] = rest + (rest < 0 ? p : 0);
                        }
                    }
                });
                tick(rows * inner * product.blocks);
            }
        }
    }
    void multiply_by_blocks(const Product& product) override {
        if (p < 32) return small_prime_product(*this, product);
        p < 256 ? multiply_floats<float, uint8_t>(product) : multiply_floats<double, Scalar>(product);
    }
};

// A prime so small that several products add up in a byte. Two bytes are multiplied as one lane, with no carry.
class TinyPrimeField : public PrimeField {
  public:
    static constexpr Scalar LARGEST = 13;

    explicit TinyPrimeField(const FiniteField& field)
        : PrimeField(field, nullptr), prime(field.p), burst((256 - prime) / ((prime - 1) * (prime - 1))) {
        block_cost = 0.15;
    }

  private:
    struct Multiple {
        const Block* row;
        uint16_t factor;
    };
    const uint8_t prime, burst;

    template <size_t BLOCKS>
    struct Lanes {
        typedef uint8_t Bytes __attribute__((vector_size(8 * BLOCKS)));
        typedef uint16_t Pairs __attribute__((vector_size(8 * BLOCKS)));
    };
    template <size_t BLOCKS>
    static size_t add_part(Block* sum, const Multiple* terms, int count, size_t start, size_t blocks, unsigned p,
                           unsigned most) {
        for (; start + BLOCKS <= blocks; start += BLOCKS) {
            typename Lanes<BLOCKS>::Pairs total, row;
            std::memcpy(&total, sum + start, sizeof total);
            for (int t = 0; t < count; t++) {
                std::memcpy(&row, terms[t].row + start, sizeof row);
                total += row * terms[t].factor;
            }
            auto rest = (typename Lanes<BLOCKS>::Bytes)total;
            for (unsigned multiple = most; multiple >= p; multiple /= 2) {
                const auto less = rest - uint8_t(multiple);
                rest = less < rest ? less : rest;
            }
            std::memcpy(sum + start, &rest, sizeof rest);
        }
        return start;
    }
    // The `weight` is the sum of the factors.
    void add_all(Block* sum, const Multiple* terms, int count, unsigned weight, size_t blocks) const {
        unsigned p = prime, most = p;
        while (2 * most <= (weight + 1) * (p - 1)) most *= 2;
        auto loop = [=] {
            const size_t done = add_part<4>(sum, terms, count, 0, blocks, p, most);
            add_part<1>(sum, terms, count, done, blocks, p, most);
        };
        blocks < 4 ? void(add_part<1>(sum, terms, count, 0, blocks, p, most)) : vectorised(loop);
    }
    void add_multiple(Block* sum, const Number& factor, const Block* row, size_t blocks) override {
        const Multiple term{row, uint16_t(factor.small())};
        add_all(sum, &term, 1, term.factor, blocks);
    }
    void add_combination(Block* sum, const Block* weights, const Product& product) override {
        Multiple terms[64];
        unsigned count = 0, weight = 0;
        size_t all = 0;
        const auto* factors = reinterpret_cast<const uint8_t*>(weights);
        for (size_t j = 0; j < product.inner; j++) {
            if (j % 8 == 0 && !weights[j / 8]) {
                j += 7;
                continue;
            }
            terms[count] = {product.right + j * product.right_stride, factors[j]};
            count += factors[j] != 0;
            weight += factors[j];
            if (count < burst) continue;
            all += count;
            add_all(sum, terms, std::exchange(count, 0), std::exchange(weight, 0), product.blocks);
        }
        if (count) add_all(sum, terms, count, weight, product.blocks);
        tick((all + count) * (2 + product.blocks) + product.inner);
    }
};

// GF(p^k) for an odd p, where an ordinal's digits are coordinates. A large product is one over the prime field.
class ExtensionField : public OrdinalField {
  public:
    ExtensionField(const FiniteField& field, Field& prime) : OrdinalField(field, field.q <= 256 ? 3 : 5), prime(prime) {
        for (Scalar power = 1; power < field.q; power *= field.p) powers.push_back(power);
        for (Scalar x = 0; x < field.q; x++)
            for (Scalar power : powers) digits.push_back(x / power % field.p);
        block_cost = 0.005 * powers.size() * powers.size();
    }

  private:
    Field& prime;
    std::vector<Scalar> powers;
    std::vector<uint8_t> digits;

    // Write the digits of a row times a scalar.
    void spread(Block* to, Scalar factor, const Block* row, size_t first, size_t count) const {
        const size_t k = powers.size();
        for (size_t j = 0; j < count; j++) {
            const uint8_t* own = &digits[k * ordinals.multiply(factor, lane(row, first + j))];
            for (size_t t = 0; t < k; t++) reinterpret_cast<uint8_t*>(to)[j * k + t] = own[t];
        }
    }
    void multiply_by_blocks(const Product& product) override {
        constexpr size_t DEPTH = 256;  // it bounds the memory
        const size_t k = powers.size(), columns = entries_in(product.blocks), width = prime.blocks_for(k * columns);
        std::vector<Block> sums(product.rows * width);
        for (size_t i = 0; i < product.rows; i++)
            spread(&sums[i * width], 1, product.sum + i * product.sum_stride, 0, columns);
        for (size_t first = 0; first < product.inner; first += DEPTH) {
            const size_t inner = std::min(DEPTH, product.inner - first), stride = prime.blocks_for(k * inner);
            std::vector<Block> left(product.rows * stride), right(k * inner * width);
            for (size_t i = 0; i < product.rows; i++)
                spread(&left[i * stride], 1, product.left + i * product.left_stride, first, inner);
            for (size_t j = 0; j < k * inner; j++)
                spread(&right[j * width], powers[j % k], product.right + (first + j / k) * product.right_stride, 0,
                       columns);
            prime.multiply(
                {sums.data(), width, left.data(), stride, right.data(), width, product.rows, k * inner, width});
        }
        for (size_t i = 0; i < product.rows; i++)
            for (size_t j = 0; j < columns; j++) {
                Scalar x = 0;
                for (size_t t = 0; t < k; t++) x += powers[t] * prime.lane(&sums[i * width], j * k + t);
                set(product.sum + i * product.sum_stride, j, x);
            }
    }
};

class ExactField : public Field {
  public:
    ExactField(const ExactRing& ring, bool finite) : Field(6) {
        exact = ring;
        exact.begin(tick);
        is_finite = finite;
    }

  private:
    void add_multiple(Block* sum, const Number& factor, const Block* row, size_t blocks) override {
        for (size_t j = 0; j < blocks; j++) {
            if (!row[j]) continue;
            Number total = Number::adopted(std::exchange(sum[j], 0));
            exact.add_product(total, Number::shared(row[j]), factor);
            sum[j] = total.released();
        }
    }
};

// The `prime` field is needed for an extension of an odd one. Without `digits`, the ordinals follow no rule.
inline Field* new_field(const FiniteField& field, bool has_digits, Field* prime, FloatProduct float_product) {
    if (!has_digits) return new OrdinalField(field, 3);
    if (field.p == 2) return new BinaryField(field);
    if (field.q == field.p && field.p <= TinyPrimeField::LARGEST) return new TinyPrimeField(field);
    if (field.q == field.p) return new PrimeField(field, float_product);
    return new ExtensionField(field, *prime);
}

}  // namespace linear
