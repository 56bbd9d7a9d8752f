// The part of librtlsdr that SoapyRTLSDR uses, with an R820T dongle at each station. It hears the SoapySDR device at
// the other station, moved by the difference between their frequencies.
#include <atomic>
#include <cerrno>
#include <complex>
#include <cstdint>
#include <thread>
#include <vector>

#include "rig.hpp"

struct Dongle {
    explicit Dongle(char name) : station(name, "cs16x2") {}

    // The library takes the correction for the crystal's error, and the crystal here has none.
    double realFrequency() const { return frequency / (1 + ppm * 1e-6); }

    rig::Station station;
    uint32_t frequency = 0, rate = 0;
    int ppm = 0, tenthsOfDb = 0;
    std::atomic<bool> cancelled{false};
};

namespace {

constexpr int R820T = 5;

// Two channels of 16-bit I and Q.
struct AirSample {
    int16_t parts[4];
};

unsigned char quantised(double part) { return std::clamp(std::lround(part / 256 + 127.5), 0L, 255L); }

}  // namespace

extern "C" {

uint32_t rtlsdr_get_device_count() { return rig::folder().empty() ? 0 : 2; }

const char* rtlsdr_get_device_name(uint32_t) { return "Generic RTL2832U OEM"; }

int rtlsdr_get_device_usb_strings(uint32_t index, char* maker, char* product, char* serial) {
    std::strcpy(maker, "Realtek");
    std::strcpy(product, "RTL2838UHIDIR");
    std::strcpy(serial, index == 0 ? "a" : "b");
    return 0;
}

int rtlsdr_get_index_by_serial(const char* serial) { return serial[0] - 'a'; }

int rtlsdr_open(Dongle** dongle, uint32_t index) {
    *dongle = new Dongle('a' + index);
    return 0;
}

int rtlsdr_close(Dongle* dongle) {
    delete dongle;
    return 0;
}

int rtlsdr_get_tuner_type(Dongle*) { return R820T; }

int rtlsdr_get_tuner_gains(Dongle*, int* tenthsOfDb) {
    const int some[] = {0, 144, 254, 372, 496};
    if (tenthsOfDb) std::copy(std::begin(some), std::end(some), tenthsOfDb);
    return std::size(some);
}

int rtlsdr_set_tuner_gain(Dongle* dongle, int tenthsOfDb) {
    dongle->tenthsOfDb = tenthsOfDb;
    return 0;
}

int rtlsdr_get_tuner_gain(Dongle* dongle) { return dongle->tenthsOfDb; }

int rtlsdr_set_center_freq(Dongle* dongle, uint32_t hertz) {
    dongle->frequency = hertz;
    return 0;
}

uint32_t rtlsdr_get_center_freq(Dongle* dongle) { return dongle->frequency; }

int rtlsdr_set_freq_correction(Dongle* dongle, int ppm) {
    if (ppm == dongle->ppm) return -2;
    dongle->ppm = ppm;
    return 0;
}

int rtlsdr_get_freq_correction(Dongle* dongle) { return dongle->ppm; }

int rtlsdr_set_sample_rate(Dongle* dongle, uint32_t rate) {
    if (rate <= 225000 || rate > 3200000 || (rate > 300000 && rate <= 900000)) return -EINVAL;
    dongle->rate = rate;
    return 0;
}

uint32_t rtlsdr_get_sample_rate(Dongle* dongle) { return dongle->rate; }

int rtlsdr_set_agc_mode(Dongle*, int) { return 0; }
int rtlsdr_set_bias_tee(Dongle*, int) { return 0; }
int rtlsdr_set_direct_sampling(Dongle*, int) { return 0; }
int rtlsdr_set_offset_tuning(Dongle*, int) { return -2; }
int rtlsdr_set_testmode(Dongle*, int) { return 0; }
int rtlsdr_set_tuner_bandwidth(Dongle*, uint32_t) { return 0; }
int rtlsdr_set_tuner_gain_mode(Dongle*, int) { return 0; }
int rtlsdr_set_tuner_if_gain(Dongle*, int, int) { return 0; }

int rtlsdr_reset_buffer(Dongle* dongle) {
    dongle->cancelled = false;
    return 0;
}

int rtlsdr_read_async(Dongle* dongle, void (*deliver)(unsigned char*, uint32_t, void*), void* context, uint32_t,
                      uint32_t bytes) {
    rig::Station& station = dongle->station;
    station.startListening();
    station.log("mode rx rate=%u freq=%u ppm=%d", dongle->rate, dongle->frequency, dongle->ppm);
    std::vector<AirSample> air(bytes / 2);
    std::vector<unsigned char> buffer(bytes);
    std::complex<double> phase = 1;
    for (auto due = rig::Clock::now(); !dongle->cancelled;) {
        std::this_thread::sleep_until(due += station.duration(air.size(), dongle->rate));
        if (!station.hear(air.data(), air.size() * sizeof(AirSample))) continue;
        const double cyclesPerSample = (station.storedByOther("centre") - dongle->realFrequency()) / dongle->rate;
        const std::complex<double> step = std::polar(1.0, 2 * M_PI * cyclesPerSample);
        const double inBand = std::abs(cyclesPerSample) < 0.5;
        for (size_t i = 0; i < air.size(); i++, phase *= step) {
            const auto sample = inBand * phase * std::complex<double>(air[i].parts[0], air[i].parts[1]);
            buffer[2 * i] = quantised(sample.real());
            buffer[2 * i + 1] = quantised(sample.imag());
        }
        deliver(buffer.data(), bytes, context);
    }
    return 0;
}

int rtlsdr_cancel_async(Dongle* dongle) {
    dongle->cancelled = true;
    return 0;
}

}  // extern "C"
