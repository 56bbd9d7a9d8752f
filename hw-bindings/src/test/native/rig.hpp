// What the simulated radios share: a folder, named by OTFS_RIG, that stands for the bench. Stations "a" and "b"
// hear each other through its files, from one process or from two. README.md lists the files.
#pragma once

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <string>

namespace rig {

using Clock = std::chrono::steady_clock;

inline Clock::duration seconds(double value) {
    return std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(value));
}

inline std::string folder() {
    const char* name = std::getenv("OTFS_RIG");
    return name ? name : "";
}

// A file descriptor that closes itself.
class File {
public:
    File(const std::string& path, int flags) : fd_(open(path.c_str(), flags | O_CREAT | O_CLOEXEC, 0644)) {}
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File() { close(fd_); }
    operator int() const { return fd_; }

    off_t size() const {
        struct stat status {};
        fstat(fd_, &status);
        return status.st_size;
    }

    void append(const void* data, size_t bytes) const {
        if (write(fd_, data, bytes) != static_cast<ssize_t>(bytes)) {
            std::perror("the rig cannot write");
            std::abort();
        }
    }

private:
    int fd_;
};

// Returns the first word of a file on the bench, or "" if there is no such file.
inline std::string word(const std::string& path) {
    std::string text;
    std::ifstream(path) >> text;
    return text;
}

// Returns the kind of board at a station, or "" for the usual one.
inline std::string model(char station) { return word(folder() + "/" + station + ".model"); }

class Station {
public:
    // Samples pass through the files NAME.FORMAT.
    Station(char name, const std::string& format)
        : own_(folder() + "/" + name),
          other_(folder() + "/" + (name == 'a' ? 'b' : 'a')),
          replay_(access((folder() + "/replay").c_str(), F_OK) == 0),
          speed_(std::atof(word(folder() + "/speed").c_str())),
          log_(own_ + ".log", O_WRONLY | O_APPEND),
          claim_(own_ + ".claim", O_RDWR),
          key_(own_ + ".key", O_RDWR),
          otherKey_(other_ + ".key", O_RDWR),
          sent_(own_ + "." + format, O_WRONLY | O_APPEND),
          heard_(other_ + "." + format, O_RDONLY) {}

    // Takes the station for this handle alone, as claiming a USB interface does.
    bool claim() { return flock(claim_, LOCK_EX | LOCK_NB) == 0; }

    __attribute__((format(printf, 2, 3))) void log(const char* format, ...) const {
        char line[256];
        va_list arguments;
        va_start(arguments, format);
        std::vsnprintf(line, sizeof line, format, arguments);
        va_end(arguments);
        const std::string text = std::string(line) + "\n";
        log_.append(text.data(), text.size());
    }

    std::string fault() const { return word(own_ + ".fault"); }

    // Tells whether a fault that happens once is waiting, and uses it up.
    bool takeFault(const char* name) const { return fault() == name && unlink((own_ + ".fault").c_str()) == 0; }

    // Keeps a number that outlasts the handle, as a board's own memory does, or that the other station needs.
    void store(const std::string& name, double value) const { std::ofstream(own_ + "." + name) << std::fixed << value; }
    double stored(const std::string& name) const { return std::atof(word(own_ + "." + name).c_str()); }
    double storedByOther(const std::string& name) const { return std::atof(word(other_ + "." + name).c_str()); }

    Clock::duration duration(size_t samples, double rate) const {
        return seconds(samples / rate / (speed_ > 0 ? speed_ : 1));
    }

    // The key is a lock, so that a transmitter that is killed lets go of it.
    void key(bool down) { flock(key_, down ? LOCK_EX : LOCK_UN); }

    void send(const void* data, size_t bytes) { sent_.append(data, bytes); }

    // What was sent while this station was not listening is lost, unless the bench replays it.
    void startListening() {
        if (!replay_) position_ = heard_.size();
    }

    // Fills a buffer with what the other station sent, then silence. Declines in the middle of a burst whose samples
    // are still to come, so that a busy machine delays a burst and never tears it.
    bool hear(void* data, size_t bytes) {
        const bool keyed = flock(otherKey_, LOCK_SH | LOCK_NB) != 0;
        const size_t waiting = heard_.size() - position_;
        if (!keyed) flock(otherKey_, LOCK_UN);
        if (keyed && waiting < bytes) return false;
        const ssize_t got = std::max<ssize_t>(0, pread(heard_, data, std::min(bytes, waiting), position_));
        std::memset(static_cast<char*>(data) + got, 0, bytes - got);
        position_ += got;
        if (got > 0 && static_cast<size_t>(got) == waiting) log("heard %lld", static_cast<long long>(position_));
        return true;
    }

    void skip(size_t bytes) { position_ = std::min<off_t>(heard_.size(), position_ + bytes); }

private:
    std::string own_, other_;
    bool replay_;
    double speed_;
    File log_, claim_, key_, otherKey_, sent_, heard_;
    off_t position_ = 0;
};

}  // namespace rig
