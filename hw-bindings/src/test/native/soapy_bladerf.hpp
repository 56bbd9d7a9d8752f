// A device with the habits of a bladeRF 2.0 under SoapyBladeRF.
#pragma once

#include "soapy_queued.hpp"

class BladeRfRadio : public KeyedBySetupRadio {
public:
    using KeyedBySetupRadio::KeyedBySetupRadio;

    std::string getDriverKey() const override { return "bladeRF"; }
    std::string getHardwareKey() const override { return "bladerf2"; }
    size_t getStreamMTU(SoapySDR::Stream*) const override { return BUFFER_SAMPLES; }

    void writeSetting(const std::string& key, const std::string& value) override {
        if (key == "biastee_rx" || key == "biastee_tx") station_.log("%s %s", key.c_str(), value.c_str());
    }

    SoapySDR::Stream* setupStream(int direction, const std::string& format, const std::vector<size_t>& channels,
                                  const SoapySDR::Kwargs& arguments) override {
        if (direction == SOAPY_SDR_TX) capacity_ = number(arguments, "buffers", 32) * BUFFER_SAMPLES;
        return KeyedBySetupRadio::setupStream(direction, format, channels, arguments);
    }

private:
    static constexpr size_t BUFFER_SAMPLES = 4096;
};
