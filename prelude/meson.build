prelude_dep = declare_dependency(include_directories: include_directories('.'))

install_subdir('ilo', install_dir: get_option('includedir'))
install_subdir('tok', install_dir: get_option('includedir'))
