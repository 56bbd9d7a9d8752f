// A device with the habits of a USRP B210 under SoapyUHD: rounded rates, a timed start for two channels, short reads
// and writes, timestamps, and events that only readStreamStatus reports.
#pragma once

#include <cmath>
#include <deque>

#include "soapy_plain.hpp"

class B210Radio : public PlainRadio {
public:
    B210Radio(char name, const SoapySDR::Kwargs& arguments)
        : PlainRadio(name),
          receiveFrames_(number(arguments, "num_recv_frames", 16)),
          sendFrames_(number(arguments, "num_send_frames", 16)) {
        station_.log("frames rx=%zu tx=%zu", receiveFrames_, sendFrames_);
        rx_.antenna = "RX2";
        tx_.antenna = "TX/RX";
    }

    std::string getDriverKey() const override { return "b200"; }
    std::string getHardwareKey() const override { return "B210"; }
    SoapySDR::Kwargs getHardwareInfo() const override { return {{"fpga_version", "16.0"}, {"fw_version", "8.0"}}; }
    size_t getNumChannels(int) const override { return 2; }

    std::string getNativeStreamFormat(int, size_t, double& fullScale) const override {
        fullScale = 32768;
        return SOAPY_SDR_CS16;
    }

    void setMasterClockRate(double hertz) override {
        if (hertz < 5e6 || hertz > 61.44e6) throw std::runtime_error("the master clock must be 5 to 61.44 MHz");
        masterClock_ = hertz;
    }

    double getMasterClockRate() const override { return masterClock_; }

    void setSampleRate(int direction, size_t, double rate) override {
        side(direction).rate = masterClock_ / std::max(1.0, std::round(masterClock_ / rate));
    }

    std::vector<std::string> listFrequencies(int, size_t) const override { return {"RF", "BB"}; }

    SoapySDR::RangeList getFrequencyRange(int, size_t, const std::string& name) const override {
        return {name == "RF" ? SoapySDR::Range(50e6, 6e9) : SoapySDR::Range(-largestShift(), largestShift())};
    }

    SoapySDR::RangeList getBandwidthRange(int, size_t) const override { return {{200e3, 56e6}}; }
    void setBandwidth(int direction, size_t, double hertz) override { side(direction).filter = hertz; }
    double getBandwidth(int direction, size_t) const override { return side(direction).filter; }

    std::vector<std::string> listGains(int, size_t) const override { return {"PGA"}; }

    SoapySDR::Range getGainRange(int direction, size_t, const std::string&) const override {
        return direction == SOAPY_SDR_RX ? SoapySDR::Range(0, 76, 1) : SoapySDR::Range(0, 89.75, 0.25);
    }

    void setGain(int direction, size_t channel, const std::string&, double db) override {
        side(direction).gain[channel] = db;
    }

    double getGain(int direction, size_t channel, const std::string&) const override {
        return side(direction).gain[channel];
    }

    std::vector<std::string> listAntennas(int direction, size_t) const override {
        if (direction == SOAPY_SDR_TX) return {"TX/RX"};
        return {"TX/RX", "RX2"};
    }

    void setAntenna(int direction, size_t, const std::string& name) override { side(direction).antenna = name; }
    std::string getAntenna(int direction, size_t) const override { return side(direction).antenna; }

    bool hasGainMode(int direction, size_t) const override { return direction == SOAPY_SDR_RX; }
    void setGainMode(int, size_t, bool automatic) override { logByte("agc", automatic); }
    bool hasDCOffsetMode(int direction, size_t) const override { return direction == SOAPY_SDR_RX; }
    void setDCOffsetMode(int, size_t, bool automatic) override { logByte("dc-removal", automatic); }

    std::vector<std::string> listClockSources() const override { return {"internal", "external", "gpsdo"}; }
    void setClockSource(const std::string& source) override { clockSource_ = source; }
    std::string getClockSource() const override { return clockSource_; }

    std::vector<std::string> listSensors() const override { return {"ref_locked"}; }
    std::string readSensor(const std::string&) const override { return station_.fault() == "clkin" ? "true" : "false"; }
    std::vector<std::string> listSensors(int, size_t) const override { return {"lo_locked"}; }

    // The oscillator needs a moment, so every other look finds it unlocked.
    std::string readSensor(int, size_t, const std::string&) const override { return ++lockPolls_ % 2 ? "false" : "true"; }

    bool hasHardwareTime(const std::string&) const override { return true; }

    long long getHardwareTime(const std::string&) const override {
        // A host that is held up after reading the time asks for a start that has passed.
        return nanos(rig::Clock::now()) - (station_.takeFault("late") ? 1'000'000'000 : 0);
    }

    SoapySDR::Stream* setupStream(int direction, const std::string& format, const std::vector<size_t>& channels,
                                  const SoapySDR::Kwargs& arguments) override {
        if (channels.size() > 1 && masterClock_ > 30.72e6) {
            throw std::runtime_error("with two channels the master clock must be at most 30.72 MHz");
        }
        return PlainRadio::setupStream(direction, format, channels, arguments);
    }

    int activateStream(SoapySDR::Stream* stream, int flags, long long timeNs, size_t count) override {
        if (rx_.channels && tx_.channels && rx_.channels != tx_.channels) {
            throw std::runtime_error("2 RX 1 TX and 1 RX 2 TX are not possible");
        }
        if (directionOf(stream) == SOAPY_SDR_TX) return 0;
        const bool timed = flags & SOAPY_SDR_HAS_TIME;
        if (rx_.channels > 1 && !timed) throw std::runtime_error("several channels cannot start at once");
        PlainRadio::activateStream(stream, flags, timeNs, count);
        startMissed_ = timed && timeNs < nanos(rig::Clock::now());
        if (timed) rx_.clock = timePoint(timeNs);
        startNanos_ = nanos(rx_.clock);
        samplesReceived_ = 0;
        return 0;
    }

    int deactivateStream(SoapySDR::Stream*, int, long long) override { return 0; }

    int readStream(SoapySDR::Stream*, void* const* buffers, size_t count, int& flags, long long& timeNs,
                   long timeoutUs) override {
        if (startMissed_) return SOAPY_SDR_STREAM_ERROR;
        if (station_.takeFault("overflow") || pauseOutlasts(receiveFrames_, rx_.rate)) {
            station_.skip(SAMPLES_LOST_IN_OVERFLOW * sizeof(AirSample));
            samplesReceived_ += SAMPLES_LOST_IN_OVERFLOW;
            return SOAPY_SDR_OVERFLOW;
        }
        const int got = receive(buffers, shortened(count, reads_++), timeoutUs);
        flags = SOAPY_SDR_HAS_TIME;
        timeNs = startNanos_ + std::llround(samplesReceived_ * 1e9 / rx_.rate);
        samplesReceived_ += std::max(got, 0);
        return got;
    }

    int writeStream(SoapySDR::Stream*, const void* const* buffers, size_t count, int& flags, long long timeNs,
                    long timeoutUs) override {
        const int asked = flags;
        flags = 0;
        if (count == 0) return SOAPY_SDR_TIMEOUT;
        const bool timed = asked & SOAPY_SDR_HAS_TIME;
        if (timed && burstPackets_ > 0) throw std::runtime_error("a start time in the middle of a burst");
        if (!keyed_) {
            if (tx_.channels > 1 && !timed) throw std::runtime_error("several channels cannot start at once");
            key(true);
            if (timed && timeNs < nanos(rig::Clock::now())) events_.push_back(SOAPY_SDR_TIME_ERROR);
            if (timed) tx_.clock = std::max(tx_.clock, timePoint(timeNs));
        }
        const size_t packet = shortened(count, burstPackets_);
        const bool last = packet == count && (asked & SOAPY_SDR_END_BURST);
        const bool discarded = isStruck(last);
        const int taken = discarded ? discard(packet, last) : transmit(buffers, packet, timeoutUs);
        if (taken < 0) return taken;
        burstPackets_++;
        if (last) {
            burstPackets_ = 0;
            bursts_++;
            key(false);
            if (!discarded) events_.push_back(0);
        }
        return taken;
    }

    int readStreamStatus(SoapySDR::Stream*, size_t& mask, int& flags, long long&, long timeoutUs) override {
        if (events_.empty()) {
            std::this_thread::sleep_for(std::chrono::microseconds(timeoutUs));
            return SOAPY_SDR_TIMEOUT;
        }
        const int code = events_.front();
        events_.pop_front();
        mask = 1;
        flags = code == 0 ? SOAPY_SDR_END_BURST : 0;
        return code;
    }

private:
    static constexpr size_t SAMPLES_LOST_IN_OVERFLOW = 12345;
    static constexpr double PAUSE_SECONDS = 20e-3;

    double largestShift() const override { return masterClock_ / 2; }

    // The USB frames are all that the host has to ride out a pause with.
    bool pauseOutlasts(size_t frames, double rate) const {
        return station_.takeFault("pause") && frames * MTU / rate < PAUSE_SECONDS;
    }

    // Tells whether the staged fault falls just before this packet.
    bool isStruck(bool last) {
        if (station_.fault() == "sweep" && struck_ != bursts_) {
            if (bursts_ % 3 == 1 && (burstPackets_ == sweepPlace_ || last)) {
                struck_ = bursts_;
                sweepPlace_ = last ? 0 : sweepPlace_ + 1;
                return true;
            }
            if (bursts_ % 3 == 2 && last) return true;
        }
        return station_.takeFault(("underflow@" + std::to_string(burstPackets_)).c_str()) ||
               (burstPackets_ > 0 && pauseOutlasts(sendFrames_, tx_.rate));
    }

    // After an underrun, or a sequence error between bursts, the FPGA throws the next packet away, flags and all.
    int discard(size_t samples, bool last) {
        events_.push_back(burstPackets_ > 0 ? SOAPY_SDR_UNDERFLOW : SOAPY_SDR_CORRUPTION);
        station_.log("discarded %zu%s", burstPackets_, last ? " last" : "");
        station_.send(std::vector<AirSample>(samples).data(), samples * sizeof(AirSample));
        return samples;
    }

    // Two calls in three handle less than was asked.
    static size_t shortened(size_t count, size_t call) { return std::max<size_t>(1, count * (1 + call % 3) / 3); }

    static long long nanos(rig::Clock::time_point time) { return std::chrono::nanoseconds(time.time_since_epoch()).count(); }
    static rig::Clock::time_point timePoint(long long ns) { return rig::Clock::time_point(std::chrono::nanoseconds(ns)); }

    // Shows the byte itself: a caller may pass one that is no valid bool.
    void logByte(const char* name, const bool& value) const {
        unsigned char byte;
        std::memcpy(&byte, &value, 1);
        station_.log("%s %d", name, byte);
    }

    size_t receiveFrames_, sendFrames_;
    double masterClock_ = 30.72e6;
    std::string clockSource_ = "internal";
    mutable unsigned lockPolls_ = 0;
    bool startMissed_ = false;
    long long startNanos_ = 0;
    size_t samplesReceived_ = 0, reads_ = 0, burstPackets_ = 0, bursts_ = 0, struck_ = 0, sweepPlace_ = 0;
    std::deque<int> events_;
};
