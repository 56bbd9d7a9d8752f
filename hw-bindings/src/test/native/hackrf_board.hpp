// A HackRF One as USB sees it: vendor requests, and bulk transfers paced by its sample rate.
#pragma once

#include <libusb-1.0/libusb.h>

#include <cstdint>
#include <vector>

#include "rig.hpp"

class HackRfBoard {
public:
    explicit HackRfBoard(char name) : station(name, "cs8"), name_(name) {}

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
                bias_ = value;
                return 0;
            case SET_LNA:
                lna_ = index;
                return reply(1, data);
            case SET_VGA:
                vga_ = index;
                return reply(1, data);
            case SET_TX_VGA:
                txVga_ = index;
                station.log("txvga %d sent=%zu", txVga_, bytesTaken_);
                return reply(1, data);
            case READ_BOARD_ID:
                return reply(2, data);
            case READ_CLKIN:
                return reply(station.fault() == "clkin", data);
            case READ_VERSION:
                return std::snprintf(reinterpret_cast<char*>(data), length, "2022.09.1");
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
    static constexpr size_t DEVICE_BUFFER_BYTES = 32768;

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

    void setMode(int mode) {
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
