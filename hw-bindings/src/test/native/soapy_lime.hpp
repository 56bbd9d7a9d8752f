// A device with the habits of a LimeSDR under SoapyLMS7.
#pragma once

#include <cmath>

#include "soapy_queued.hpp"

class LimeRadio : public QueuedRadio {
public:
    using QueuedRadio::QueuedRadio;

    std::string getDriverKey() const override { return "FX3"; }
    std::string getHardwareKey() const override { return "LimeSDR-USB"; }

    // The clock generator runs at four times the rate of the digital tuner.
    double getMasterClockRate() const override { return 8 * largestShift(); }

    std::vector<std::string> listFrequencies(int, size_t) const override { return {"RF", "BB"}; }

    SoapySDR::RangeList getFrequencyRange(int, size_t, const std::string& name) const override {
        return {name == "RF" ? SoapySDR::Range(30e6, 3.8e9) : SoapySDR::Range(-largestShift(), largestShift())};
    }

    // The overall frequency is the oscillator's alone: OFFSET is ignored, and so is the digital tuner.
    void setFrequency(int direction, size_t, double hertz, const SoapySDR::Kwargs&) override {
        side(direction).oscillator = hertz;
    }

    double getFrequency(int direction, size_t) const override { return side(direction).oscillator; }

    SoapySDR::Stream* setupStream(int direction, const std::string& format, const std::vector<size_t>& channels,
                                  const SoapySDR::Kwargs& arguments) override {
        if (direction == SOAPY_SDR_TX) capacity_ = number(arguments, "bufferLength", LONG_QUEUE_SAMPLES) + USB_TRANSFERS * MTU;
        return PlainRadio::setupStream(direction, format, channels, arguments);
    }

    // A loss gives no code. Only the next timestamp shows it.
    int readStream(SoapySDR::Stream*, void* const* buffers, size_t count, int& flags, long long& timeNs,
                   long timeoutUs) override {
        if (station_.takeFault("overflow")) samplesReceived_ += SAMPLES_LOST_IN_OVERFLOW;
        const int got = receive(buffers, count, timeoutUs);
        flags = SOAPY_SDR_HAS_TIME;
        timeNs = std::llround(samplesReceived_ * 1e9 / rx_.rate);
        samplesReceived_ += std::max(got, 0);
        return got;
    }

    // No event marks a burst's end, and a queue that has been empty for 100 ms is an underflow.
    int readStreamStatus(SoapySDR::Stream*, size_t&, int& flags, long long&, long timeoutUs) override {
        flags = 0;
        if (timeoutUs > 0) station_.log("waited for an event");
        std::this_thread::sleep_for(std::chrono::microseconds(timeoutUs));
        drain();
        if (deepest_ > 0 && station_.takeFault("shortsend")) return SOAPY_SDR_OVERFLOW;
        if (!keyed_ || !queue_.empty() || rig::Clock::now() < tx_.clock + std::chrono::milliseconds(100)) {
            return SOAPY_SDR_TIMEOUT;
        }
        tx_.clock = rig::Clock::now();
        return SOAPY_SDR_UNDERFLOW;
    }

private:
    static constexpr size_t USB_TRANSFERS = 16;
    static constexpr size_t SAMPLES_LOST_IN_OVERFLOW = 10200;

    double largestShift() const override { return 2 * std::max(rx_.rate, tx_.rate); }

    size_t samplesReceived_ = 0;
};
