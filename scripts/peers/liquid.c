/* liquid-dsp's OFDM modem as a peer: 512 carriers, prefix 36, QPSK, Golay(24,12), 1500-byte packets.
 *
 *   liquid tx PACKETS > FILE    writes cf32 samples
 *   liquid rx < FILE            prints the good packets, the samples, and the processor seconds spent decoding
 */
#include <complex.h>
#include <liquid/liquid.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { CARRIERS = 512, PREFIX = 36, TAPER = 0, PACKET_BYTES = 1500, SYMBOL = CARRIERS + PREFIX, BLOCK = 16384 };

static void transmit(int packets) {
    ofdmflexframegenprops_s settings = {LIQUID_CRC_32, LIQUID_FEC_NONE, LIQUID_FEC_GOLAY2412, LIQUID_MODEM_QPSK};
    ofdmflexframegen generator = ofdmflexframegen_create(CARRIERS, PREFIX, TAPER, NULL, &settings);
    unsigned char header[8] = {0};
    unsigned char payload[PACKET_BYTES];
    float complex samples[SYMBOL];
    for (int packet = 0; packet < packets; packet++) {
        for (int i = 0; i < PACKET_BYTES; i++) {
            payload[i] = (unsigned char) rand();
        }
        ofdmflexframegen_assemble(generator, header, payload, PACKET_BYTES);
        for (int last = 0; !last;) {
            last = ofdmflexframegen_write(generator, samples, SYMBOL);
            fwrite(samples, sizeof samples[0], SYMBOL, stdout);
        }
    }
    ofdmflexframegen_destroy(generator);
}

static void receive(void) {
    static float complex samples[BLOCK];
    ofdmflexframesync synchronizer = ofdmflexframesync_create(CARRIERS, PREFIX, TAPER, NULL, NULL, NULL);
    size_t total = 0;
    clock_t spent = 0;
    for (size_t count; (count = fread(samples, sizeof samples[0], BLOCK, stdin)) > 0; total += count) {
        clock_t start = clock();
        ofdmflexframesync_execute(synchronizer, samples, (unsigned int) count);
        spent += clock() - start;
    }
    unsigned int good = ofdmflexframesync_get_framedatastats(synchronizer).num_payloads_valid;
    printf("%u %zu %f\n", good, total, (double) spent / CLOCKS_PER_SEC);
    ofdmflexframesync_destroy(synchronizer);
}

int main(int argc, char **argv) {
    if (argc == 3 && strcmp(argv[1], "tx") == 0) {
        transmit(atoi(argv[2]));
    } else if (argc == 2 && strcmp(argv[1], "rx") == 0) {
        receive();
    } else {
        fputs("usage: liquid tx PACKETS | liquid rx\n", stderr);
        return 2;
    }
    return 0;
}
