#include "emit/reserved.hpp"

#include <cstddef>
#include <set>

// These lists decide public names, so they never change.
namespace ilo2cpp::emit {
namespace {

constexpr std::string_view keywords =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t "
    "char16_t char32_t class co_await co_return co_yield compl concept const const_cast "
    "consteval constexpr constinit continue contract_assert decltype default delete do double "
    "dynamic_cast else enum explicit export extern false float for friend goto if inline int "
    "long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected "
    "public register reinterpret_cast requires return short signed sizeof static static_assert "
    "static_cast struct switch template this thread_local throw true try typedef typeid "
    "typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq ";

// What the compilers and the common C and POSIX headers define, as far as ilo can spell it.
constexpr std::string_view macros =
    "B0 B50 B75 EOF I NAN NULL alloca assert assert_perror basename be16toh be32toh be64toh "
    "clrbit d_fileno errno h_addr h_errno howmany htobe16 htobe32 htobe64 htole16 htole32 "
    "htole64 htonl htons i386 ifa_broadaddr ifa_dstaddr ifc_buf ifc_req ifr_addr ifr_bandwidth "
    "ifr_broadaddr ifr_data ifr_dstaddr ifr_flags ifr_hwaddr ifr_ifindex ifr_map ifr_metric "
    "ifr_mtu ifr_name ifr_netmask ifr_newname ifr_qlen ifr_slave isalnum_l isalpha_l isascii "
    "isascii_l isblank_l isclr iscntrl_l isdigit_l isgraph_l islower_l isprint_l ispunct_l "
    "isset isspace_l issubnormal isupper_l isxdigit_l le16toh le32toh le64toh linux major "
    "makedev math_errhandling minor ntohl ntohs offsetof powerof2 pthread_cleanup_pop "
    "pthread_cleanup_pop_restore_np pthread_cleanup_push pthread_cleanup_push_defer_np roundup "
    "s6_addr s6_addr16 s6_addr32 sa_handler sa_sigaction sched_priority setbit setjmp si_addr "
    "si_addr_lsb si_arch si_band si_call_addr si_fd si_int si_lower si_overrun si_pid si_pkey "
    "si_ptr si_status si_stime si_syscall si_timerid si_uid si_upper si_utime si_value "
    "sigev_notify_attributes sigev_notify_function sigmask sigsetjmp st_atime st_ctime st_mtime "
    "stderr stdin stdout strdupa strndupa timeradd timerclear timercmp timerisset timersub "
    "toascii toascii_l unix va_arg va_copy va_end va_start ";

constexpr std::string_view c_globals =
    "abort abs accept accept4 access acct acos acosf acosh acoshf acoshl acosl addrinfo adjtime "
    "alarm aligned_alloc alphasort arc4random arc4random_buf arc4random_uniform asctime asin "
    "asinf asinh asinhf asinhl asinl asprintf at_quick_exit atan atan2 atan2f atan2l atanf "
    "atanh atanhf atanhl atanl atexit atof atoi atol atoll bcmp bcopy bind bindresvport "
    "bindresvport6 brk bsearch btowc bzero calloc canonicalize canonicalize_file_name "
    "canonicalizef canonicalizel cbrt cbrtf cbrtl ceil ceilf ceill cfgetispeed cfgetospeed "
    "cfmakeraw cfsetispeed cfsetospeed cfsetspeed chdir chmod chown chroot clearenv clearerr "
    "clock clock_adjtime clock_getcpuclockid clock_getres clock_gettime clock_nanosleep "
    "clock_settime clone close close_range closedir closefrom closelog cmsghdr confstr connect "
    "copy_file_range copysign copysignf copysignl cos cosf cosh coshf coshl cosl creat crypt "
    "ctermid ctime cuserid daddl daemon daylight ddivl definition dfmal difftime dirent dirfd "
    "dirname div dl_find_object dladdr dladdr1 dlclose dlerror dlinfo dlmopen dlopen dlsym "
    "dlvsym dmull dprintf drand48 drand48_data drem dremf dreml dsqrtl dsubl dup dup2 dup3 "
    "duplocale dysize eaccess ecvt endgrent endhostent endnetent endnetgrent endprotoent "
    "endpwent endrpcent endservent endusershell entry environ erand48 erf erfc erfcf erfcl erff "
    "erfl euidaccess execl execle execlp execv execve execveat execvp execvpe exit exp exp10 "
    "exp10f exp10l exp2 exp2f exp2l expf expl explicit_bzero expm1 expm1f expm1l f_owner_ex "
    "fabs fabsf fabsl faccessat fadd faddl fallocate fchdir fchmod fchmodat fchown fchownat "
    "fclose fcloseall fcntl fcvt fd_mask fd_set fdatasync fdim fdimf fdiml fdiv fdivl fdopen "
    "fdopendir feclearexcept fedisableexcept feenableexcept fegetenv fegetexcept "
    "fegetexceptflag fegetmode fegetround feholdexcept feof feraiseexcept ferror fesetenv "
    "fesetexcept fesetexceptflag fesetmode fesetround fetestexcept fetestexceptflag feupdateenv "
    "fexecve fflush ffma ffmal ffs ffsl ffsll fgetc fgetgrent fgetpos fgetpwent fgets fgetwc "
    "fgetws file_handle fileno finite finitef finitel flock flockfile floor floorf floorl fma "
    "fmaf fmal fmax fmaxf fmaximum fmaximum_mag fmaximum_mag_num fmaximum_mag_numf "
    "fmaximum_mag_numl fmaximum_magf fmaximum_magl fmaximum_num fmaximum_numf fmaximum_numl "
    "fmaximumf fmaximuml fmaxl fmaxmag fmaxmagf fmaxmagl fmemopen fmin fminf fminimum "
    "fminimum_mag fminimum_mag_num fminimum_mag_numf fminimum_mag_numl fminimum_magf "
    "fminimum_magl fminimum_num fminimum_numf fminimum_numl fminimumf fminimuml fminl fminmag "
    "fminmagf fminmagl fmod fmodf fmodl fmul fmull fnmatch fopen fopencookie fork fpathconf "
    "fprintf fputc fputs fputwc fputws fread free freeaddrinfo freelocale freopen frexp frexpf "
    "frexpl fromfp fromfpf fromfpl fromfpx fromfpxf fromfpxl fscanf fseek fseeko fsetpos fsqrt "
    "fsqrtl fstat fstatat fsub fsubl fsync ftell ftello ftruncate ftrylockfile funlockfile "
    "futimens futimes futimesat fwide fwprintf fwrite fwscanf gai_cancel gai_error gai_strerror "
    "gai_suspend gaicb gamma gammaf gammal gcvt get_current_dir_name getaddrinfo getaddrinfo_a "
    "getc getchar getcpu getcwd getdate getdate_err getdelim getdirentries getdomainname "
    "getdtablesize getegid getentropy getenv geteuid getgid getgrent getgrgid getgrnam "
    "getgrouplist getgroups gethostbyaddr gethostbyname gethostbyname2 gethostent gethostid "
    "gethostname getipv4sourcefilter getitimer getline getloadavg getlogin getnameinfo "
    "getnetbyaddr getnetbyname getnetent getnetgrent getopt getpagesize getpass getpayload "
    "getpayloadf getpayloadl getpeername getpgid getpgrp getpid getppid getpriority "
    "getprotobyname getprotobynumber getprotoent getpt getpw getpwent getpwnam getpwuid "
    "getresgid getresuid getrlimit getrpcbyname getrpcbynumber getrpcent getrusage "
    "getservbyname getservbyport getservent getsid getsockname getsockopt getsourcefilter "
    "getsubopt gettid gettimeofday getuid getumask getusershell getw getwc getwchar getwd glob "
    "glob_pattern_p globfree gmtime gnu_dev_major gnu_dev_makedev gnu_dev_minor grantpt group "
    "group_filter group_member group_req group_source_req gsignal hcreate hdestroy herror "
    "hostent hsearch hsearch_data hstrerror hypot hypotf hypotl if_freenameindex if_indextoname "
    "if_nameindex if_nametoindex ifaddr ifconf ifmap ifreq ilogb ilogbf ilogbl imaxabs imaxdiv "
    "in6_addr in6_pktinfo in6addr_any in6addr_loopback in_addr in_pktinfo index "
    "inet6_opt_append inet6_opt_find inet6_opt_finish inet6_opt_get_val inet6_opt_init "
    "inet6_opt_next inet6_opt_set_val inet6_option_alloc inet6_option_append inet6_option_find "
    "inet6_option_init inet6_option_next inet6_option_space inet6_rth_add inet6_rth_getaddr "
    "inet6_rth_init inet6_rth_reverse inet6_rth_segments inet6_rth_space inet_addr inet_aton "
    "inet_lnaof inet_makeaddr inet_net_ntop inet_net_pton inet_neta inet_netof inet_network "
    "inet_nsap_addr inet_nsap_ntoa inet_ntoa inet_ntop inet_pton initgroups initstate innetgr "
    "insque ioctl iovec ip6_mtuinfo ip_mreq ip_mreq_source ip_mreqn ip_msfilter ip_opts "
    "ipv6_mreq iruserok iruserok_af isalnum isalpha isatty isblank iscntrl isctype isdigit "
    "isfdtype isgraph isinf isinff isinfl islower isnan isnanf isnanl isprint ispunct isspace "
    "isupper iswalnum iswalpha iswblank iswcntrl iswctype iswdigit iswgraph iswlower iswprint "
    "iswpunct iswspace iswupper iswxdigit isxdigit itimerspec itimerval j0 j0f j0l j1 j1f j1l "
    "jmp_buf jn jnf jnl jrand48 kill killpg labs lchmod lchown lcong48 lconv ldexp ldexpf "
    "ldexpl ldiv lfind lgamma lgammaf lgammal linger link linkat listen llabs lldiv llogb "
    "llogbf llogbl llrint llrintf llrintl llround llroundf llroundl localeconv localtime lockf "
    "log log10 log10f log10l log1p log1pf log1pl log2 log2f log2l logb logbf logbl logf logl "
    "longjmp lrand48 lrint lrintf lrintl lround lroundf lroundl lsearch lseek lstat lutimes "
    "madvise malloc mblen mbrlen mbrtowc mbsinit mbsnrtowcs mbsrtowcs mbstowcs mbtowc memccpy "
    "memchr memcmp memcpy memfd_create memfrob memmem memmove mempcpy memrchr memset mincore "
    "mkdir mkdirat mkdtemp mkfifo mkfifoat mknod mknodat mkostemp mkostemps mkstemp mkstemps "
    "mktemp mktime mlock mlock2 mlockall mmap mmsghdr modf modff modfl mprotect mrand48 mremap "
    "msghdr msync munlock munlockall munmap name_to_handle_at nan nanf nanl nanosleep nearbyint "
    "nearbyintf nearbyintl netent newlocale nextafter nextafterf nextafterl nextdown nextdownf "
    "nextdownl nexttoward nexttowardf nexttowardl nextup nextupf nextupl nice nrand48 obstack "
    "obstack_printf obstack_vprintf on_exit open open_by_handle_at open_memstream "
    "open_wmemstream openat opendir openlog optarg opterr optind optopt osockaddr passwd "
    "pathconf pause pclose perror pipe pipe2 pkey_alloc pkey_free pkey_get pkey_mprotect "
    "pkey_set poll pollfd popen pow powf powl ppoll pread preadv preadv2 printf prlimit "
    "process_madvise process_mrelease process_vm_readv process_vm_writev profil "
    "program_invocation_name program_invocation_short_name protoent pselect psiginfo psignal "
    "ptsname putc putchar putenv putgrent putpwent puts putw putwc putwchar pwrite pwritev "
    "pwritev2 qecvt qelem qfcvt qgcvt qsort quick_exit raise rand random random_data rawmemchr "
    "rcmd rcmd_af re_compile_fastmap re_compile_pattern re_match re_match_2 re_pattern_buffer "
    "re_registers re_search re_search_2 re_set_registers re_set_syntax re_syntax_options read "
    "readahead readdir readlink readlinkat readv realloc reallocarray realpath recv recvfrom "
    "recvmmsg recvmsg regcomp regerror regexec regfree remainder remainderf remainderl "
    "remap_file_pages remove remque remquo remquof remquol rename renameat renameat2 revoke "
    "rewind rewinddir rexec rexec_af rindex rint rintf rintl rlimit rmdir round roundeven "
    "roundevenf roundevenl roundf roundl rpcent rpmatch rresvport rresvport_af rusage ruserok "
    "ruserok_af sbrk scalb scalbf scalbl scalbln scalblnf scalblnl scalbn scalbnf scalbnl "
    "scandir scandirat scanf sched_get_priority_max sched_get_priority_min sched_getaffinity "
    "sched_getcpu sched_getparam sched_getscheduler sched_param sched_rr_get_interval "
    "sched_setaffinity sched_setparam sched_setscheduler sched_yield secure_getenv seed48 "
    "seekdir select sem_clockwait sem_close sem_destroy sem_getvalue sem_init sem_open sem_post "
    "sem_timedwait sem_trywait sem_unlink sem_wait send sendmmsg sendmsg sendto servent setbuf "
    "setbuffer setdomainname setegid setenv seteuid setgid setgrent setgroups sethostent "
    "sethostid sethostname setipv4sourcefilter setitimer setlinebuf setlocale setlogin "
    "setlogmask setnetent setnetgrent setns setpayload setpayloadf setpayloadl setpayloadsig "
    "setpayloadsigf setpayloadsigl setpgid setpgrp setpriority setprotoent setpwent setregid "
    "setresgid setresuid setreuid setrlimit setrpcent setservent setsid setsockopt "
    "setsourcefilter setstate settimeofday setuid setusershell setvbuf shm_open shm_unlink "
    "shutdown sigaction sigaddset sigaltstack sigandset sigblock sigcontext sigdelset "
    "sigemptyset sigevent sigfillset siggetmask sighold sigignore siginterrupt sigisemptyset "
    "sigismember sigjmp_buf siglongjmp signal signgam significand significandf significandl "
    "sigorset sigpause sigpending sigprocmask sigqueue sigrelse sigreturn sigset sigsetmask "
    "sigstack sigsuspend sigtimedwait sigval sigwait sigwaitinfo sin sincos sincosf sincosl "
    "sinf sinh sinhf sinhl sinl sleep snprintf sockaddr sockaddr_in sockaddr_in6 "
    "sockaddr_storage sockatmark socket socketpair splice sprintf sqrt sqrtf sqrtl srand "
    "srand48 srandom sscanf ssignal stat statx statx_timestamp stpcpy stpncpy strcasecmp "
    "strcasestr strcat strchr strchrnul strcmp strcoll strcpy strcspn strdup strerror strfromd "
    "strfromf strfroml strfry strftime strlen strncasecmp strncat strncmp strncpy strndup "
    "strnlen strpbrk strptime strrchr strsep strsignal strspn strstr strtod strtof strtoimax "
    "strtok strtol strtold strtoll strtoq strtoul strtoull strtoumax strtouq strverscmp strxfrm "
    "swab swprintf swscanf symlink symlinkat sync sync_file_range syncfs syscall sysconf syslog "
    "system sysv_signal tan tanf tanh tanhf tanhl tanl tcdrain tcflow tcflush tcgetattr "
    "tcgetpgrp tcgetsid tcsendbreak tcsetattr tcsetpgrp tdelete tdestroy tee telldir tempnam "
    "termio termios tfind tgamma tgammaf tgammal tgkill time timegm timelocal timer_create "
    "timer_delete timer_getoverrun timer_gettime timer_settime times timespec timespec_get "
    "timespec_getres timeval timex timezone tm tmpfile tmpnam tms tolower totalorder "
    "totalorderf totalorderl totalordermag totalordermagf totalordermagl toupper towctrans "
    "towlower towupper trunc truncate truncf truncl tsearch ttyname ttyslot twalk tzname tzset "
    "u_char u_int u_long u_short ualarm ucred ufromfp ufromfpf ufromfpl ufromfpx ufromfpxf "
    "ufromfpxl uint ulong umask uname ungetc ungetwc unlink unlinkat unlockpt unsetenv unshare "
    "uselocale ushort usleep utimbuf utime utimensat utimes utsname va_list valloc vasprintf "
    "vdprintf versionsort vfork vfprintf vfscanf vfwprintf vfwscanf vhangup vmsplice vprintf "
    "vscanf vsnprintf vsprintf vsscanf vswprintf vswscanf vsyslog vwprintf vwscanf wait wait3 "
    "wait4 waitid waitpid wcpcpy wcpncpy wcrtomb wcscasecmp wcscat wcschr wcschrnul wcscmp "
    "wcscoll wcscpy wcscspn wcsdup wcsftime wcslen wcsncasecmp wcsncat wcsncmp wcsncpy wcsnlen "
    "wcsnrtombs wcspbrk wcsrchr wcsrtombs wcsspn wcsstr wcstod wcstof wcstoimax wcstok wcstol "
    "wcstold wcstoll wcstombs wcstoq wcstoul wcstoull wcstoumax wcstouq wcswcs wcswidth wcsxfrm "
    "wctob wctomb wctrans wctype wcwidth winsize wmemchr wmemcmp wmemcpy wmemmove wmempcpy "
    "wmemset wprintf write writev wscanf y0 y0f y0l y1 y1f y1l yn ynf ynl ";

std::set<std::string_view> words_of(std::string_view text) {
    std::set<std::string_view> words;
    while (!text.empty()) {
        const std::size_t end = text.find(' ');
        words.insert(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    return words;
}

}  // namespace

bool is_keyword_or_macro(std::string_view name) {
    static const auto keyword_set = words_of(keywords);
    static const auto macro_set = words_of(macros);
    return keyword_set.contains(name) || macro_set.contains(name);
}

bool is_c_global(std::string_view name) {
    static const auto names = words_of(c_globals);
    return names.contains(name) || name.ends_with("_t");
}

}  // namespace ilo2cpp::emit
