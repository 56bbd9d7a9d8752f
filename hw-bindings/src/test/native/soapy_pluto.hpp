// A device with the habits of an ADALM-Pluto under SoapyPlutoSDR: four kernel buffers each way, no events and no time.
#pragma once

#include "soapy_queued.hpp"

class PlutoRadio : public KeyedBySetupRadio {
public:
    // A fifth buffer is being filled on the host.
    explicit PlutoRadio(char name) : KeyedBySetupRadio(name) { capacity_ = (KERNEL_BUFFERS + 1) * BUFFER_SAMPLES; }

    std::string getDriverKey() const override { return "PlutoSDR"; }
    std::string getHardwareKey() const override { return "ADALM-PLUTO"; }
    size_t getStreamMTU(SoapySDR::Stream*) const override { return BUFFER_SAMPLES; }

    // A reader that comes late finds the kernel's buffers, and is told nothing of what did not fit them.
    int readStream(SoapySDR::Stream*, void* const* buffers, size_t count, int&, long long&, long timeoutUs) override {
        const auto oldestKept = rig::Clock::now() - station_.duration(KERNEL_BUFFERS * BUFFER_SAMPLES, rx_.rate);
        rx_.clock = std::max(rx_.clock, oldestKept);
        return receive(buffers, count, timeoutUs);
    }

private:
    static constexpr size_t KERNEL_BUFFERS = 4;

    // What the module chooses for 2 to 3.9 MS/s.
    static constexpr size_t BUFFER_SAMPLES = 65536;
};
