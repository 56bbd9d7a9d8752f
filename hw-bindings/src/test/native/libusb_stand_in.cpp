// The part of libusb that libhackrf uses, with two simulated HackRFs on the bus.
#include <condition_variable>
#include <deque>
#include <mutex>

#include "hackrf_board.hpp"

struct libusb_context {};

struct libusb_device {
    char name;
};

struct libusb_device_handle {
    explicit libusb_device_handle(libusb_device* opened) : device(opened), board(opened->name) {}
    libusb_device* device;
    HackRfBoard board;
    std::deque<libusb_transfer*> queue;
};

namespace {

constexpr auto POLL = std::chrono::milliseconds(1);
constexpr auto LONGEST_WAIT = std::chrono::milliseconds(20);

struct Bus {
    libusb_context context;
    libusb_device devices[2] = {{'a'}, {'b'}};
    std::mutex mutex;
    std::condition_variable changed;
    std::vector<libusb_device_handle*> handles;
    std::deque<libusb_transfer*> cancelled;
    bool inCallback = false;
    unsigned interrupts = 0;
};

// Never destroyed: a USB thread may still be running while the process exits.
Bus& bus = *new Bus;

std::string fault(const libusb_device& device) { return rig::word(rig::folder() + "/" + device.name + ".fault"); }

template <typename Items, typename Item>
bool contains(const Items& items, Item item) {
    return std::find(items.begin(), items.end(), item) != items.end();
}

libusb_transfer* nextCancelled() {
    libusb_transfer* transfer = bus.cancelled.front();
    bus.cancelled.pop_front();
    return transfer;
}

// Returns a transfer that has ended, or else lowers wakeAt to when one might.
libusb_transfer* nextEnded(rig::Clock::time_point& wakeAt) {
    if (!bus.cancelled.empty()) {
        return bus.cancelled.front()->dev_handle->board.station.fault() == "stalled" ? nullptr : nextCancelled();
    }
    const auto now = rig::Clock::now();
    for (libusb_device_handle* handle : bus.handles) {
        if (handle->queue.empty()) continue;
        libusb_transfer* transfer = handle->queue.front();
        const auto due = handle->board.due(*transfer);
        if (due <= now && handle->board.complete(*transfer)) {
            handle->queue.pop_front();
            // Served last next time, so that a board that is behind cannot starve the other.
            std::rotate(bus.handles.begin(), std::find(bus.handles.begin(), bus.handles.end(), handle) + 1,
                        bus.handles.end());
            return transfer;
        }
        wakeAt = std::min(wakeAt, due > now ? due : now + POLL);
    }
    return nullptr;
}

void callBack(libusb_transfer* transfer, std::unique_lock<std::mutex>& lock) {
    bus.inCallback = true;
    lock.unlock();
    transfer->callback(transfer);
    lock.lock();
    bus.inCallback = false;
    bus.changed.notify_all();
}

void awaitCallback(std::unique_lock<std::mutex>& lock) {
    bus.changed.wait(lock, [] { return !bus.inCallback; });
}

}  // namespace

extern "C" {

int libusb_init(libusb_context** context) {
    *context = &bus.context;
    return 0;
}

void libusb_exit(libusb_context*) {}

const char* libusb_strerror(int code) {
    switch (code) {
        case LIBUSB_ERROR_ACCESS: return "Access denied (insufficient permissions)";
        case LIBUSB_ERROR_NO_DEVICE: return "No such device (it may have been disconnected)";
        case LIBUSB_ERROR_BUSY: return "Resource busy";
        default: return "Other error";
    }
}

ssize_t libusb_get_device_list(libusb_context*, libusb_device*** list) {
    *list = new libusb_device*[3]();
    ssize_t count = 0;
    for (libusb_device& device : bus.devices) {
        if (!rig::folder().empty() && fault(device) != "unplug") (*list)[count++] = &device;
    }
    return count;
}

void libusb_free_device_list(libusb_device** list, int) { delete[] list; }

int libusb_get_device_descriptor(libusb_device* device, libusb_device_descriptor* descriptor) {
    *descriptor = {};
    descriptor->idVendor = 0x1d50;
    descriptor->idProduct = HackRfBoard::productId(device->name);
    descriptor->bcdDevice = 0x0106;
    descriptor->iSerialNumber = 4;
    return 0;
}

int libusb_open(libusb_device* device, libusb_device_handle** handle) {
    if (fault(*device) == "forbidden") return LIBUSB_ERROR_ACCESS;
    std::lock_guard lock(bus.mutex);
    *handle = bus.handles.emplace_back(new libusb_device_handle(device));
    return 0;
}

libusb_device_handle* libusb_open_device_with_vid_pid(libusb_context*, uint16_t, uint16_t product) {
    libusb_device_handle* handle = nullptr;
    if (product == 0x6089 && !rig::folder().empty()) libusb_open(&bus.devices[0], &handle);
    return handle;
}

// As in libusb, closing waits for a running callback, and forgets the handle's transfers without calling theirs.
void libusb_close(libusb_device_handle* handle) {
    std::unique_lock lock(bus.mutex);
    awaitCallback(lock);
    const auto forgotten = std::remove_if(bus.cancelled.begin(), bus.cancelled.end(),
                                          [&](libusb_transfer* transfer) { return transfer->dev_handle == handle; });
    if (forgotten != bus.cancelled.end() || !handle->queue.empty()) {
        handle->board.station.log("closed with a transfer in flight");
    }
    bus.cancelled.erase(forgotten, bus.cancelled.end());
    bus.handles.erase(std::find(bus.handles.begin(), bus.handles.end(), handle));
    delete handle;
}

libusb_device* libusb_get_device(libusb_device_handle* handle) { return handle->device; }

int libusb_get_string_descriptor_ascii(libusb_device_handle* handle, uint8_t, unsigned char* text, int length) {
    return std::snprintf(reinterpret_cast<char*>(text), length, "%s", HackRfBoard::serial(handle->device->name).c_str());
}

int libusb_get_active_config_descriptor(libusb_device*, libusb_config_descriptor** config) {
    *config = new libusb_config_descriptor();
    (*config)->bNumInterfaces = 1;
    return 0;
}

void libusb_free_config_descriptor(libusb_config_descriptor* config) { delete config; }

int libusb_get_configuration(libusb_device_handle*, int* config) {
    *config = 1;
    return 0;
}

int libusb_set_configuration(libusb_device_handle*, int) { return 0; }

int libusb_kernel_driver_active(libusb_device_handle*, int) { return 0; }

int libusb_detach_kernel_driver(libusb_device_handle*, int) { return 0; }

int libusb_claim_interface(libusb_device_handle* handle, int) {
    return handle->board.station.claim() ? 0 : LIBUSB_ERROR_BUSY;
}

int libusb_release_interface(libusb_device_handle*, int) { return 0; }

// In libusb the caller handles events until its request ends, so whatever was cancelled before it is called back
// first. libhackrf relies on that: it does not always wait for its flush transfer before it frees it.
int libusb_control_transfer(libusb_device_handle* handle, uint8_t, uint8_t request, uint16_t value, uint16_t index,
                            unsigned char* data, uint16_t length, unsigned) {
    std::unique_lock lock(bus.mutex);
    awaitCallback(lock);
    while (!bus.cancelled.empty()) callBack(nextCancelled(), lock);
    return handle->board.control(request, value, index, data, length);
}

int libusb_bulk_transfer(libusb_device_handle*, unsigned char, unsigned char*, int, int*, unsigned) {
    return LIBUSB_ERROR_NOT_SUPPORTED;
}

libusb_transfer* libusb_alloc_transfer(int) {
    return static_cast<libusb_transfer*>(std::calloc(1, sizeof(libusb_transfer)));
}

void libusb_free_transfer(libusb_transfer* transfer) {
    if (transfer && (transfer->flags & LIBUSB_TRANSFER_FREE_BUFFER)) std::free(transfer->buffer);
    std::free(transfer);
}

int libusb_submit_transfer(libusb_transfer* transfer) {
    std::lock_guard lock(bus.mutex);
    libusb_device_handle* handle = transfer->dev_handle;
    if (contains(handle->queue, transfer) || contains(bus.cancelled, transfer)) return LIBUSB_ERROR_BUSY;
    if (handle->board.station.fault() == "unplug") return LIBUSB_ERROR_NO_DEVICE;
    handle->queue.push_back(transfer);
    bus.changed.notify_all();
    return 0;
}

int libusb_cancel_transfer(libusb_transfer* transfer) {
    std::lock_guard lock(bus.mutex);
    auto& queue = transfer->dev_handle->queue;
    if (!contains(queue, transfer)) return LIBUSB_ERROR_NOT_FOUND;
    queue.erase(std::find(queue.begin(), queue.end(), transfer));
    transfer->status = LIBUSB_TRANSFER_CANCELLED;
    transfer->actual_length = 0;
    bus.cancelled.push_back(transfer);
    bus.changed.notify_all();
    return 0;
}

void libusb_interrupt_event_handler(libusb_context*) {
    std::lock_guard lock(bus.mutex);
    bus.interrupts++;
    bus.changed.notify_all();
}

// As in libusb, any thread that handles events serves every device, and callbacks run one at a time.
int libusb_handle_events_timeout(libusb_context*, timeval*) {
    std::unique_lock lock(bus.mutex);
    const unsigned interrupts = bus.interrupts;
    const auto deadline = rig::Clock::now() + LONGEST_WAIT;
    while (bus.interrupts == interrupts && rig::Clock::now() < deadline) {
        auto wakeAt = deadline;
        libusb_transfer* transfer = bus.inCallback ? nullptr : nextEnded(wakeAt);
        if (!transfer) {
            bus.changed.wait_until(lock, wakeAt);
            continue;
        }
        callBack(transfer, lock);
        break;
    }
    return 0;
}

}  // extern "C"
