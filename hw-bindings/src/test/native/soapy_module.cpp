// The SoapySDR driver "otfsrig". Its arguments are serial=a or b, and type=plain (the default) or b210.
#include <SoapySDR/Registry.hpp>

#include "soapy_b210.hpp"

namespace {

SoapySDR::KwargsList find(const SoapySDR::Kwargs& arguments) {
    const std::string type = arguments.count("type") ? arguments.at("type") : "plain";
    SoapySDR::KwargsList found;
    for (const std::string serial : {"a", "b"}) {
        if (rig::folder().empty() || (arguments.count("serial") && arguments.at("serial") != serial)) continue;
        found.push_back({{"serial", serial}, {"type", type}, {"label", "Test radio " + serial}});
    }
    return found;
}

SoapySDR::Device* make(const SoapySDR::Kwargs& arguments) {
    if (find(arguments).empty()) throw std::runtime_error("no device matches");
    const char name = arguments.at("serial")[0];
    if (arguments.at("type") == "b210") return new B210Radio(name);
    return new PlainRadio(name);
}

const SoapySDR::Registry registration("otfsrig", &find, &make, SOAPY_SDR_ABI_VERSION);

}  // namespace
