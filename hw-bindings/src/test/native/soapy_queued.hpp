// A device that takes samples into a long queue, and drops what is still there when its transmitter goes off.
#pragma once

#include <deque>

#include "soapy_plain.hpp"

class QueuedRadio : public PlainRadio {
public:
    using PlainRadio::PlainRadio;

    std::vector<std::string> listGains(int, size_t) const override { return {"PGA"}; }
    SoapySDR::Range getGainRange(int, size_t, const std::string&) const override { return {0, 60}; }
    void setGain(int direction, size_t, const std::string&, double db) override { side(direction).gain[0] = db; }
    double getGain(int direction, size_t, const std::string&) const override { return side(direction).gain[0]; }

    int writeStream(SoapySDR::Stream*, const void* const* buffers, size_t count, int&, long long, long timeoutUs) override {
        const auto deadline = rig::Clock::now() + std::chrono::microseconds(timeoutUs);
        for (drain(); queue_.size() + count > capacity_; drain()) {
            if (rig::Clock::now() > deadline) return SOAPY_SDR_TIMEOUT;
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
        if (queue_.empty()) tx_.clock = std::max(tx_.clock, rig::Clock::now());
        const std::vector<AirSample> air = toAir(buffers, count);
        queue_.insert(queue_.end(), air.begin(), air.end());
        deepest_ = std::max(deepest_, queue_.size());
        return count;
    }

    int deactivateStream(SoapySDR::Stream* stream, int, long long) override {
        if (directionOf(stream) == SOAPY_SDR_TX) switchOff();
        return 0;
    }

protected:
    static constexpr size_t LONG_QUEUE_SAMPLES = 4 << 20;

    // Sends the samples whose time has come.
    void drain() {
        std::vector<AirSample> leaving;
        while (!queue_.empty() && tx_.clock <= rig::Clock::now()) {
            const auto end = queue_.begin() + std::min(queue_.size(), MTU);
            tx_.clock += station_.duration(end - queue_.begin(), tx_.rate);
            leaving.insert(leaving.end(), queue_.begin(), end);
            queue_.erase(queue_.begin(), end);
        }
        station_.send(leaving.data(), leaving.size() * sizeof(AirSample));
    }

    void switchOff() {
        drain();
        const size_t cut = std::count_if(queue_.begin(), queue_.end(), [](auto& s) { return s.parts[0][0] != 0; });
        if (keyed_) station_.log("burst cut=%zu deepest=%zu", cut, deepest_);
        queue_.clear();
        deepest_ = 0;
        key(false);
    }

    std::deque<AirSample> queue_;
    size_t capacity_ = LONG_QUEUE_SAMPLES, deepest_ = 0;
};

// Setting a stream up switches the transmitter on, and only closing the stream switches it off.
class KeyedBySetupRadio : public QueuedRadio {
public:
    using QueuedRadio::QueuedRadio;

    SoapySDR::Stream* setupStream(int direction, const std::string& format, const std::vector<size_t>& channels,
                                  const SoapySDR::Kwargs& arguments) override {
        if (direction == SOAPY_SDR_TX) key(true);
        return PlainRadio::setupStream(direction, format, channels, arguments);
    }

    void closeStream(SoapySDR::Stream* stream) override {
        if (directionOf(stream) == SOAPY_SDR_TX) switchOff();
        PlainRadio::closeStream(stream);
    }

    int deactivateStream(SoapySDR::Stream*, int, long long) override { return 0; }
};
