project('shop', 'cpp', default_options: ['cpp_std=c++20'])

rules_hpp = custom_target(
  input: 'rules.ilo',
  output: 'rules.hpp',
  depfile: 'rules.d',
  command: [find_program('ilo2cpp'), '@INPUT@', '-o', '@OUTPUT@', '--depfile', '@DEPFILE@',
            '--line-directives', '--build-log'],
)
executable('shop', 'shop.cpp', rules_hpp, dependencies: dependency('ilo2cpp'))
