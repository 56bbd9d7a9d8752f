// The SoapySDR driver "otfsrig". Its arguments are serial=a or b, and
// type=plain, b200, lime, pluto, bladerf or queued.
#include <SoapySDR/Registry.hpp>

#include "soapy_b210.hpp"
#include "soapy_bladerf.hpp"
#include "soapy_lime.hpp"
#include "soapy_pluto.hpp"

namespace {

SoapySDR::Kwargs describe(char station, const SoapySDR::Kwargs& arguments) {
    const std::string name(1, station);
    const std::string model = arguments.count("type") ? arguments.at("type") : rig::model(station);
    SoapySDR::Kwargs found{{"type", model.empty() ? "plain" : model}, {"label", "Test radio " + name}};
    // A search gives no serial number for a Pluto, only the way to reach it.
    if (model != "pluto") {
        found["serial"] = name;
    } else if (station == 'a') {
        found["uri"] = "usb:1.2.5";
    } else {
        found["hostname"] = "pluto.invalid";
    }
    return found;
}

bool matches(char station, const SoapySDR::Kwargs& arguments) {
    if (arguments.count("uri")) return station == 'a';
    if (arguments.count("hostname")) return station == 'b';
    return !arguments.count("serial") || arguments.at("serial") == std::string(1, station);
}

SoapySDR::KwargsList find(const SoapySDR::Kwargs& arguments) {
    SoapySDR::KwargsList found;
    for (const char station : {'a', 'b'}) {
        if (!rig::folder().empty() && matches(station, arguments)) found.push_back(describe(station, arguments));
    }
    return found;
}

SoapySDR::Device* make(const SoapySDR::Kwargs& arguments) {
    if (find(arguments).empty()) throw std::runtime_error("no device matches");
    const char station = matches('a', arguments) ? 'a' : 'b';
    const std::string type = arguments.at("type");
    if (type == "b200") return new B210Radio(station, arguments);
    if (type == "lime") return new LimeRadio(station);
    if (type == "pluto") return new PlutoRadio(station);
    if (type == "bladerf") return new BladeRfRadio(station);
    if (type == "queued") return new QueuedRadio(station);
    return new PlainRadio(station);
}

const SoapySDR::Registry registration("otfsrig", &find, &make, SOAPY_SDR_ABI_VERSION);

}  // namespace
