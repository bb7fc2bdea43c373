#include "io/file.h"

#include "base/error.h"
#include "base/team.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, MOST_NAMES_TRIED = 1000 };

static const char *plain_words(int cause)
{
    switch (cause) {
    case ENOENT:
        return "its folder does not exist";
    case ENOTDIR:
        return "a file stands where a folder is needed";
    case EISDIR:
        return "it is a folder";
    case EACCES:
    case EPERM:
        return "permission is denied";
    case ENOSPC:
        return "the disk is full";
    case EDQUOT:
        return "the disk quota is used up";
    case EFBIG:
        return "it would pass the limit on the size of a file";
    case EBADF:
        return "that descriptor is not open for writing";
    case ENAMETOOLONG:
        return "the name is too long";
    default:
        return strerror(cause);
    }
}

bool kerf_file_failure(const char *action, const char *path, int cause, kerf_error *error)
{
    return kerf_fail(error, KERF_BAD_FILE, "cannot %s \"%.700s\": %s", action, path,
                     *path ? plain_words(cause) : "the name is empty");
}

/* Writes `name` as seen from the folder that holds `path`. */
static bool name_beside(const char *path, const char *name, char result[PATH_MAX])
{
    const char *slash = strrchr(path, '/');
    const int folder = slash && name[0] != '/' ? (int)(slash - path) + 1 : 0;
    errno = ENAMETOOLONG;
    return kerf_format(result, PATH_MAX, "%.*s%s", folder, path, name) < PATH_MAX;
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* N if `path` is this process's /dev/fd/N, however its folder is spelt, and otherwise -1. */
static int descriptor_named(const char *path)
{
    static const char *const folders[] = {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"};
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    const size_t digits = strspn(name, "0123456789");
    char folder[PATH_MAX];
    struct stat found, listing;
    if (digits == 0 || digits > 9 || name[digits] || !name_beside(path, ".", folder) ||
        stat(folder, &found) != 0)
        return -1;
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++)
        if (stat(folders[i], &listing) == 0 && same_file(&found, &listing))
            return (int)strtol(name, NULL, 10);
    return -1;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet, and stops at the
 * name of a descriptor. */
static bool follow_links(const char *path, char target[PATH_MAX])
{
    if (!name_beside("", path, target))
        return false;
    for (int i = 0; i < MOST_LINKS; i++) {
        char link[PATH_MAX], next[PATH_MAX];
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0 || descriptor_named(target) >= 0)
            return true;
        link[length] = '\0';
        if (!name_beside(target, link, next))
            return false;
        memcpy(target, next, strlen(next) + 1);
    }
    errno = ELOOP;
    return false;
}

static int open_temporary(kerf_output *output, const struct stat *earlier)
{
    if (earlier && access(output->path, W_OK) != 0)
        return -1;
    for (int i = 0; i < MOST_NAMES_TRIED; i++) {
        char name[64];
        kerf_format(name, sizeof name, ".kerf-%ld-%d.tmp", (long)getpid(), i);
        if (!name_beside(output->target, name, output->temporary))
            return -1;
        const int file = open(output->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0 && earlier)
            fchmod(file, earlier->st_mode & 0777); /* some file systems have no permissions */
        if (file >= 0 || errno != EEXIST)
            return file;
    }
    return -1;
}

static bool is_open_as(FILE *stream, const struct stat *file)
{
    struct stat other;
    return fstat(fileno(stream), &other) == 0 && same_file(&other, file);
}

/* Writing goes on where the descriptor stands, after what the process has written so far. */
static int duplicate(int descriptor)
{
    const int flags = fcntl(descriptor, F_GETFL);
    errno = EBADF;
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY)
        return -1;
    fflush(NULL);
    return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
}

static int open_descriptor(kerf_output *output)
{
    if (kerf_current_team()->rank > 0)
        return open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (!follow_links(output->path, output->target))
        return -1;
    const int descriptor = descriptor_named(output->target);
    if (descriptor >= 0)
        return duplicate(descriptor);
    struct stat earlier;
    if (stat(output->path, &earlier) != 0)
        return errno == ENOENT && *output->path ? open_temporary(output, NULL) : -1;
    /* The shell may have sent the printed lines to this very file. */
    FILE *shared = is_open_as(stdout, &earlier) ? stdout : stderr;
    if (is_open_as(shared, &earlier))
        return duplicate(fileno(shared));
    if (S_ISREG(earlier.st_mode))
        return open_temporary(output, &earlier);
    return open(output->path, O_WRONLY | O_CLOEXEC);
}

static bool open_stream(kerf_output *output, kerf_error *error)
{
    const int file = open_descriptor(output);
    if (file < 0)
        return kerf_file_failure("write", output->path, errno, error);
    output->stream = fdopen(file, "wb");
    if (output->stream)
        return true;
    const int cause = errno;
    close(file);
    if (*output->temporary)
        unlink(output->temporary);
    return kerf_file_failure("write", output->path, cause, error);
}

static void note(kerf_output *output, bool ok)
{
    if (!ok && output->cause == 0)
        output->cause = errno ? errno : EIO;
}

void kerf_output_write(kerf_output *output, const void *data, size_t size)
{
    if (output->cause == 0 && size > 0)
        note(output, fwrite(data, 1, size, output->stream) == size);
}

void kerf_output_print(kerf_output *output, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t length = (size_t)kerf_vformat(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = malloc(length + 1);
    note(output, text != NULL);
    if (!text)
        return;
    va_start(arguments, format);
    kerf_vformat(text, length + 1, format, arguments);
    va_end(arguments);
    kerf_output_write(output, text, length);
    free(text);
}

static bool close_stream(kerf_output *output, bool keep, kerf_error *error)
{
    const bool replaces = *output->temporary != '\0';
    note(output, fflush(output->stream) == 0 && !ferror(output->stream));
    if (keep && replaces && output->cause == 0)
        note(output, fsync(fileno(output->stream)) == 0 || errno == EINVAL);
    note(output, fclose(output->stream) == 0);
    if (keep && replaces && output->cause == 0)
        note(output, rename(output->temporary, output->target) == 0);
    if (keep && output->cause == 0)
        return true;
    if (replaces)
        unlink(output->temporary);
    return keep && kerf_file_failure("write", output->path, output->cause, error);
}

bool kerf_output_open(kerf_output *output, const char *path, kerf_error *error)
{
    *output = (kerf_output){.path = path};
    if (kerf_team_gather(open_stream(output, error), NULL, 0, error))
        return true;
    return output->stream && close_stream(output, false, error);
}

bool kerf_output_close(kerf_output *output, bool keep, kerf_error *error)
{
    return kerf_team_gather(close_stream(output, keep, error), NULL, 0, error);
}
