// The plainest SoapySDR device: one channel of floats, full duplex, with no clock, no events and no digital tuner.
#pragma once

#include <SoapySDR/Device.hpp>
#include <SoapySDR/Errors.hpp>
#include <SoapySDR/Formats.hpp>
#include <SoapySDR/Logger.hpp>
#include <cstdint>
#include <stdexcept>
#include <thread>
#include <vector>

#include "rig.hpp"

class PlainRadio : public SoapySDR::Device {
public:
    // On the air, every sample is two channels of 16-bit I and Q.
    struct AirSample {
        int16_t parts[2][2];
    };

    explicit PlainRadio(char name) : station_(name, "cs16x2") {
        if (!station_.claim()) throw std::runtime_error("the device is busy");
    }

    ~PlainRadio() override { station_.log("unmake"); }

    std::string getDriverKey() const override { return "otfsrig"; }
    std::string getHardwareKey() const override { return "Plain"; }
    size_t getNumChannels(int) const override { return 1; }
    bool getFullDuplex(int, size_t) const override { return true; }

    std::string getNativeStreamFormat(int, size_t, double& fullScale) const override {
        fullScale = 1;
        return SOAPY_SDR_CF32;
    }

    void setSampleRate(int direction, size_t, double rate) override { side(direction).rate = rate; }
    double getSampleRate(int direction, size_t) const override { return side(direction).rate; }

    std::vector<std::string> listFrequencies(int, size_t) const override { return {"RF"}; }

    void setFrequency(int direction, size_t, const std::string& name, double hertz, const SoapySDR::Kwargs&) override {
        (name == "RF" ? side(direction).oscillator : side(direction).shift) =
            name == "RF" ? std::clamp(hertz, 50e6, 6e9) : std::clamp(hertz, -largestShift(), largestShift());
    }

    double getFrequency(int direction, size_t, const std::string& name) const override {
        return name == "RF" ? side(direction).oscillator : side(direction).shift;
    }

    SoapySDR::Stream* setupStream(int direction, const std::string& format, const std::vector<size_t>& channels,
                                  const SoapySDR::Kwargs& arguments) override {
        if (station_.fault() == "nostream") return nullptr;
        Side& opened = side(direction);
        opened.channels = channels.size();
        opened.floats = format == SOAPY_SDR_CF32;
        station_.log("setup %s %s channels=%zu %s", label(direction), format.c_str(), channels.size(),
                     SoapySDR::KwargsToString(arguments).c_str());
        return reinterpret_cast<SoapySDR::Stream*>(&opened);
    }

    void closeStream(SoapySDR::Stream* stream) override { station_.log("close %s", label(directionOf(stream))); }

    size_t getStreamMTU(SoapySDR::Stream*) const override { return MTU; }

    int activateStream(SoapySDR::Stream* stream, int, long long, size_t) override {
        if (directionOf(stream) == SOAPY_SDR_TX) {
            key(true);
        } else {
            station_.startListening();
            rx_.clock = rig::Clock::now();
            logStart(SOAPY_SDR_RX);
        }
        return 0;
    }

    int deactivateStream(SoapySDR::Stream* stream, int, long long) override {
        if (directionOf(stream) == SOAPY_SDR_TX) key(false);
        return 0;
    }

    int readStream(SoapySDR::Stream*, void* const* buffers, size_t count, int& flags, long long&, long timeoutUs) override {
        flags = 0;
        if (station_.takeFault("overflow")) return SOAPY_SDR_OVERFLOW;
        if (station_.takeFault("datagram")) SoapySDR::log(SOAPY_SDR_SSI, "S");
        return receive(buffers, count, timeoutUs);
    }

    int writeStream(SoapySDR::Stream*, const void* const* buffers, size_t count, int&, long long, long timeoutUs) override {
        return transmit(buffers, count, timeoutUs);
    }

protected:
    static constexpr size_t MTU = 2040;

    struct Side {
        double rate = 1e6, oscillator = 0, shift = 0, filter = 0, gain[2] = {30, 30};
        std::string antenna = "none";
        size_t channels = 0;
        bool floats = false;
        rig::Clock::time_point clock;
    };

    static size_t number(const SoapySDR::Kwargs& arguments, const std::string& key, size_t otherwise) {
        return arguments.count(key) ? std::stoul(arguments.at(key)) : otherwise;
    }

    virtual double largestShift() const { return 0; }

    Side& side(int direction) { return direction == SOAPY_SDR_RX ? rx_ : tx_; }
    const Side& side(int direction) const { return direction == SOAPY_SDR_RX ? rx_ : tx_; }
    int directionOf(SoapySDR::Stream* stream) { return static_cast<void*>(stream) == &rx_ ? SOAPY_SDR_RX : SOAPY_SDR_TX; }
    static const char* label(int direction) { return direction == SOAPY_SDR_RX ? "rx" : "tx"; }

    void logStart(int direction) const {
        const Side& s = side(direction);
        station_.log("mode %s rate=%.0f filter=%.0f lo=%.0f shift=%.0f gain=%g,%g antenna=%s", label(direction), s.rate,
                     s.filter, s.oscillator, s.shift, s.gain[0], s.gain[1], s.antenna.c_str());
    }

    void key(bool down) {
        if (down == keyed_) return;
        keyed_ = down;
        station_.key(down);
        station_.store("centre", tx_.oscillator + tx_.shift);
        tx_.clock = rig::Clock::now();
        down ? logStart(SOAPY_SDR_TX) : station_.log("mode off");
    }

    int receive(void* const* buffers, size_t count, long timeoutUs) {
        std::vector<AirSample> air(count);
        const auto deadline = rig::Clock::now() + std::chrono::microseconds(timeoutUs);
        if (!awaitTurn(rx_.clock + station_.duration(count, rx_.rate), deadline)) return SOAPY_SDR_TIMEOUT;
        while (!station_.hear(air.data(), count * sizeof(AirSample))) {
            if (rig::Clock::now() > deadline) return SOAPY_SDR_TIMEOUT;
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
        rx_.clock += station_.duration(count, rx_.rate);
        for (size_t channel = 0; channel < rx_.channels; channel++) {
            for (size_t i = 0; i < 2 * count; i++) {
                const int16_t part = air[i / 2].parts[channel][i % 2];
                if (rx_.floats) {
                    static_cast<float*>(buffers[channel])[i] = part / 32768.0f;
                } else {
                    static_cast<int16_t*>(buffers[channel])[i] = part;
                }
            }
        }
        return count;
    }

    // Takes samples a little ahead of their time, as a device's buffer does.
    int transmit(const void* const* buffers, size_t count, long timeoutUs) {
        const auto deadline = rig::Clock::now() + std::chrono::microseconds(timeoutUs);
        if (!awaitTurn(tx_.clock - std::chrono::milliseconds(10), deadline)) return SOAPY_SDR_TIMEOUT;
        station_.send(toAir(buffers, count).data(), count * sizeof(AirSample));
        tx_.clock += station_.duration(count, tx_.rate);
        return count;
    }

    std::vector<AirSample> toAir(const void* const* buffers, size_t count) const {
        std::vector<AirSample> air(count);
        for (size_t channel = 0; channel < tx_.channels; channel++) {
            for (size_t i = 0; i < 2 * count; i++) {
                air[i / 2].parts[channel][i % 2] =
                    tx_.floats ? std::min(32767.0f, static_cast<const float*>(buffers[channel])[i] * 32768)
                               : static_cast<const int16_t*>(buffers[channel])[i];
            }
        }
        return air;
    }

    rig::Station station_;
    Side rx_, tx_;
    bool keyed_ = false;

private:
    bool awaitTurn(rig::Clock::time_point due, rig::Clock::time_point deadline) const {
        const std::string fault = station_.fault();
        if (fault == "unplug") throw std::runtime_error("USB transfer failed:\nthe device is gone");
        if (fault == "silent") due = rig::Clock::time_point::max();
        std::this_thread::sleep_until(std::min(due, deadline));
        return due <= deadline;
    }
};
