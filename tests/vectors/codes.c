// Prints codes.txt: what ISA-L and libfec make of seeded input. After benches/run has built ISA-L:
//
//   cc tests/vectors/codes.c benches/target/isa-l/bin/isa-l.a -Ibenches/target/isa-l/include -lfec
//   ./a.out >tests/vectors/codes.txt
#include <erasure_code.h>
#include <fec.h>
#include <stdint.h>
#include <stdio.h>

static uint64_t state;

static unsigned below(unsigned bound) {
    state = state * 0x5851f42d4c957f2d + 1;
    return (state >> 32) % bound;
}

static void print(const unsigned char *bytes, int len) {
    putchar(' ');
    for (int i = 0; i < len; i++) printf("%02x", bytes[i]);
}

static void cauchy(int k, int m, int len) {
    static unsigned char matrix[256 * 256], tables[32 * 128 * 128], bytes[256][100], *shards[256];
    state = 1;
    for (int i = 0; i < k + m; i++) {
        shards[i] = bytes[i];
        for (int j = 0; j < len; j++) bytes[i][j] = below(256);
    }
    gf_gen_cauchy1_matrix(matrix, k + m, k);
    ec_init_tables_base(k, m, matrix + k * k, tables);
    ec_encode_data_base(len, k, m, tables, shards, shards + k);
    printf("cauchy %d %d %d", k, m, len);
    for (int i = k; i < k + m; i++) print(bytes[i], len);
    putchar('\n');
}

// A codeword, and a damaged word that libfec corrects to it. A step of 0 means CCSDS's dual basis.
static void word(int modulus, int parity, int first, int step, int len) {
    unsigned char bytes[255], damaged[255];
    void *code = step ? init_rs_char(8, modulus, first, step, parity, 255 - len) : NULL;
    for (int i = 0; i < len; i++) bytes[i] = below(256);
    step ? encode_rs_char(code, bytes, bytes + len - parity) : encode_rs_ccsds(bytes, bytes + len - parity, 255 - len);
    printf("word %d %d %d %d", modulus, parity, first, step);
    print(bytes, len);
    for (int i = 0; i < len; i++) damaged[i] = bytes[i];
    for (int i = 0; i < parity / 2; i++) damaged[below(len)] = below(256);
    print(damaged, len);
    printf(" %d\n", step ? decode_rs_char(code, damaged, NULL, 0) : decode_rs_ccsds(damaged, NULL, 0, 255 - len));
}

int main(void) {
    puts("# From codes.c, with ISA-L 2.32 and Phil Karn's libfec.");
    cauchy(1, 1, 1), cauchy(10, 4, 67), cauchy(32, 32, 3), cauchy(100, 50, 2), cauchy(128, 128, 1), cauchy(250, 6, 5);
    word(0x187, 32, 112, 11, 255), word(0x187, 32, 112, 0, 255), word(0x187, 32, 112, 0, 100);
    word(0x11d, 16, 0, 1, 204), word(0x11d, 7, 254, 2, 9), word(0x11d, 200, 1, 1, 255);
}
