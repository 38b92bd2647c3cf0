// Tells dependency-cruiser where the packages' imports lead.
const { join } = require('node:path')

const source = (name) => join(__dirname, '../packages', name, 'src')

module.exports = {
  resolve: {
    alias: { '#core': source('core'), '#ecs': source('ecs-systems') },
    extensionAlias: { '.js': ['.ts', '.js'] },
    extensions: ['.ts', '.js'],
  },
}
