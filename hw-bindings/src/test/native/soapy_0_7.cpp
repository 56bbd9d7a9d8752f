// Just enough of SoapySDR 0.7 to be recognised and refused.
extern "C" const char* SoapySDR_getABIVersion() { return "0.7"; }
