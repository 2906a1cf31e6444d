package_facts = relative_paths + {'version': meson.project_version()}
cmake_folder = get_option('datadir') / 'cmake' / 'ilo2cpp'

foreach name, folder : {
  'ilo2cppConfig.cmake': cmake_folder,
  'ilo2cppConfigVersion.cmake': cmake_folder,
  'ilo2cpp.pc': get_option('datadir') / 'pkgconfig',
}
  configure_file(input: name + '.in', output: name, configuration: package_facts, format: 'cmake@', install_dir: folder)
endforeach

install_data('ilo2cppAddLibrary.cmake', 'ilo2cppListLibraries.cmake', install_dir: cmake_folder)

if get_option('tool')
  install_man('ilo2cpp.1')
  install_data('ilo2cpp.bash', rename: 'ilo2cpp', install_dir: get_option('datadir') / 'bash-completion' / 'completions')
endif
