// A HackRF as USB sees it: vendor requests, and bulk transfers paced by its sample rate. It is a One unless the bench
// makes it a Pro with firmware 2026.01.2, a rad1o or a Jawbreaker.
#pragma once

#include <libusb-1.0/libusb.h>

#include <cstdint>
#include <vector>

#include "rig.hpp"

class HackRfBoard {
public:
    explicit HackRfBoard(char name) : station(name, "cs8"), name_(name), id_(boardId(name)) {}

    static uint16_t productId(char name) {
        return boardId(name) == JAWBREAKER ? 0x604b : boardId(name) == RAD1O ? 0xcc15 : 0x6089;
    }

    static std::string serial(char name) { return std::string(24, '0') + std::string(8, name); }

    int control(uint8_t request, uint16_t value, uint16_t index, unsigned char* data, uint16_t length) {
        if (station.fault() == "unplug") return LIBUSB_ERROR_NO_DEVICE;
        uint32_t words[10] = {};
        switch (request) {
            case SET_MODE:
                setMode(value);
                return 0;
            case SET_RATE:
                std::memcpy(words, data, 8);
                rate_ = static_cast<double>(words[0]) / words[1];
                return length;
            case SET_FILTER:
                filter_ = value | index << 16;
                return 0;
            case SET_FREQUENCY:
                std::memcpy(words, data, 8);
                frequency_ = words[0] * 1000000ULL + words[1];
                return length;
            case SET_AMP:
                amp_ = value;
                station.log("amp %d", amp_);
                return 0;
            case SET_BIAS:
                if (id_ == JAWBREAKER || id_ == RAD1O) return LIBUSB_ERROR_PIPE;
                bias_ = value;
                return 0;
            case SET_LNA:
                lna_ = id_ == PRO ? index / 16 * 16 : index;
                return reply(1, data);
            case SET_VGA:
                vga_ = index;
                return reply(1, data);
            case SET_TX_VGA:
                txVga_ = id_ == PRO ? std::min<int>(index, 31) : index;
                station.log("txvga %d sent=%zu", txVga_, bytesTaken_);
                return reply(1, data);
            case READ_BOARD_ID:
                return reply(id_, data);
            case READ_CLKIN:
                return reply(station.fault() == "clkin", data);
            case READ_VERSION:
                return std::snprintf(reinterpret_cast<char*>(data), length, id_ == PRO ? "2026.01.2" : "2022.09.1");
            case READ_SERIAL:
                words[5] = std::stoul(std::string(8, name_), nullptr, 16);
                break;
            case READ_M0_STATE:
                shortfalls_ += station.takeFault("shortfall");
                words[4] = shortfalls_;
                break;
            default:
                return LIBUSB_ERROR_PIPE;
        }
        std::memcpy(data, words, std::min<size_t>(length, sizeof words));
        return length;
    }

    // Returns when the transfer at the head of the queue has had its time on the air.
    rig::Clock::time_point due(const libusb_transfer& transfer) const {
        return clock_ + station.duration(transfer.length / 2, rate_);
    }

    // Tries to finish a transfer that is due.
    bool complete(libusb_transfer& transfer) {
        const std::string fault = station.fault();
        if (fault == "unplug") {
            station.key(false);
            transfer.status = LIBUSB_TRANSFER_NO_DEVICE;
            return true;
        }
        const bool receiving = transfer.endpoint & LIBUSB_ENDPOINT_IN;
        if (fault == "silent" || fault == "stalled" || mode_ != (receiving ? RECEIVE : TRANSMIT)) return false;
        if (receiving && !station.hear(transfer.buffer, transfer.length)) return false;
        if (!receiving) transmit(transfer);
        // A host that falls behind may catch up by the four transfers that it had queued, and no more.
        clock_ = std::max(due(transfer), rig::Clock::now() - 4 * station.duration(transfer.length / 2, rate_));
        transfer.status = LIBUSB_TRANSFER_COMPLETED;
        transfer.actual_length = transfer.length;
        return true;
    }

    rig::Station station;

private:
    enum Request {
        SET_MODE = 1,
        SET_RATE = 6,
        SET_FILTER = 7,
        READ_BOARD_ID = 14,
        READ_VERSION = 15,
        SET_FREQUENCY = 16,
        SET_AMP = 17,
        READ_SERIAL = 18,
        SET_LNA = 19,
        SET_VGA = 20,
        SET_TX_VGA = 21,
        SET_BIAS = 23,
        READ_M0_STATE = 41,
        READ_CLKIN = 44
    };
    enum Mode { OFF, RECEIVE, TRANSMIT };
    enum BoardId { JAWBREAKER = 1, ONE = 2, RAD1O = 3, PRO = 5 };
    static constexpr size_t DEVICE_BUFFER_BYTES = 32768;

    static BoardId boardId(char name) {
        const std::string model = rig::model(name);
        return model == "pro" ? PRO : model == "rad1o" ? RAD1O : model == "jawbreaker" ? JAWBREAKER : ONE;
    }

    static int reply(int value, unsigned char* data) {
        data[0] = value;
        return 1;
    }

    // The last bytes stay in the device's buffer, and are lost if it is stopped before more push them out.
    void transmit(const libusb_transfer& transfer) {
        if (!signalSeen_ && std::any_of(transfer.buffer, transfer.buffer + transfer.length, [](auto b) { return b; })) {
            signalSeen_ = true;
            station.log("signal vga=%d amp=%d", txVga_, amp_);
        }
        bytesTaken_ += transfer.length;
        buffered_.insert(buffered_.end(), transfer.buffer, transfer.buffer + transfer.length);
        if (buffered_.size() <= DEVICE_BUFFER_BYTES) return;
        const size_t leaving = buffered_.size() - DEVICE_BUFFER_BYTES;
        station.send(buffered_.data(), leaving);
        buffered_.erase(buffered_.begin(), buffered_.begin() + leaving);
    }

    // A Pro receives with its oscillator a quarter of its converter's rate aside, and its FPGA shifts the signal back.
    // It tunes when a stream starts, and only if the frequency is not the one that it tuned to last.
    void startPro(int mode) {
        double converterRate = 2 * rate_;
        while (2 * converterRate <= 40e6) converterRate *= 2;
        if (station.stored("tuned") != frequency_) {
            station.store("tuned", frequency_);
            station.store("shifted", mode == RECEIVE);
            station.store("oscillator", frequency_ - (mode == RECEIVE ? converterRate / 4 : 0));
        }
        const double shift = mode == RECEIVE && station.stored("shifted") ? converterRate / 4 : 0;
        filter_ = 0.75 * rate_ + 2 * shift;
        station.log("centre %s %.0f", mode == RECEIVE ? "rx" : "tx", station.stored("oscillator") + shift);
    }

    void setMode(int mode) {
        if (id_ == PRO && mode != OFF) startPro(mode);
        if (mode_ == RECEIVE) station.log("end rx amp=%d", amp_);
        mode_ = mode;
        signalSeen_ = false;
        buffered_.clear();
        bytesTaken_ = 0;
        shortfalls_ = 0;
        clock_ = rig::Clock::now();
        station.key(mode == TRANSMIT);
        if (mode == RECEIVE) {
            station.startListening();
            station.log("mode rx rate=%.0f filter=%u freq=%llu lna=%d vga=%d bias=%d", rate_, filter_, frequency_,
                        lna_, vga_, bias_);
        } else if (mode == TRANSMIT) {
            station.log("mode tx rate=%.0f filter=%u freq=%llu vga=%d bias=%d", rate_, filter_, frequency_, txVga_,
                        bias_);
        } else {
            amp_ = bias_ = 0;
            station.log("mode off");
        }
    }

    char name_;
    BoardId id_;
    int mode_ = OFF;
    double rate_ = 10e6;
    unsigned filter_ = 0;
    unsigned long long frequency_ = 0;
    // An earlier program has left the gains up.
    int lna_ = 40, vga_ = 62, txVga_ = 47, amp_ = 0, bias_ = 0;
    bool signalSeen_ = false;
    uint32_t shortfalls_ = 0;
    size_t bytesTaken_ = 0;
    rig::Clock::time_point clock_;
    std::vector<unsigned char> buffered_;
};
